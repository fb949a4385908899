package io.easap.tensor.internal.dense;

import io.easap.api.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random tensor with random factors, and its contractions entry by entry. */
record ByDefinition(int[] shape, double[] values, List<Matrix> factors) {
    private interface Visit {
        void at(int index, double value, double[] khatriRao);
    }

    /** Takes a shape such as {@code 3x5x2}, and the chance that an entry is missing. */
    static ByDefinition random(String lengths, int rank, double missing) {
        Random random = new Random(lengths.hashCode() + rank);
        int[] shape = Stream.of(lengths.split("x")).mapToInt(Integer::parseInt).toArray();
        double[] values = new double[IntStream.of(shape).reduce(1, (a, b) -> a * b)];
        Arrays.setAll(values, at -> random.nextDouble() < missing ? Double.NaN : random.nextGaussian());
        List<Matrix> factors = IntStream.of(shape)
                .mapToObj(length -> Matrix.of(length, rank, (i, r) -> random.nextGaussian()))
                .toList();
        return new ByDefinition(shape, values, factors);
    }

    int rank() {
        return factors.get(0).columns();
    }

    Matrix mttkrp(int mode) {
        Matrix out = Matrix.zeros(shape[mode], rank());
        forEachObserved(mode, (i, value, h) -> {
            for (int r = 0; r < h.length; r++) {
                out.set(i, r, out.get(i, r) + value * h[r]);
            }
        });
        return out;
    }

    Matrix rowGrams(int mode) {
        Matrix out = Matrix.zeros(rank(), rank() * shape[mode]);
        forEachObserved(mode, (i, value, h) -> {
            for (int r = 0; r < h.length; r++) {
                for (int s = 0; s < h.length; s++) {
                    out.values()[s + h.length * (r + h.length * i)] += h[r] * h[s];
                }
            }
        });
        return out;
    }

    double squaredResidual() {
        double[] sum = {0};
        forEachObserved(
                -1,
                (i, value, h) -> sum[0] += Math.pow(value - DoubleStream.of(h).sum(), 2));
        return sum[0];
    }

    private void forEachObserved(int mode, Visit visit) {
        int[] index = new int[shape.length];
        double[] khatriRao = new double[rank()];
        for (double value : values) {
            if (!Double.isNaN(value)) {
                Arrays.fill(khatriRao, 1);
                for (int n = 0; n < shape.length; n++) {
                    for (int r = 0; n != mode && r < khatriRao.length; r++) {
                        khatriRao[r] *= factors.get(n).get(index[n], r);
                    }
                }
                visit.at(index[Math.max(mode, 0)], value, khatriRao);
            }
            for (int n = 0; n < shape.length && ++index[n] == shape[n]; n++) {
                index[n] = 0;
            }
        }
    }
}
