package io.easap.bench;

import io.easap.api.Matrix;
import io.easap.tensor.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded data for benchmarks. */
final class Samples {
    private Samples() {}

    static Matrix uniform(int rows, int columns) {
        Random random = new Random(1000L * rows + columns);
        return Matrix.of(rows, columns, (i, j) -> random.nextDouble());
    }

    /** Takes a shape such as {@code 30x40x50}. */
    static List<Matrix> factors(String shape, int rank) {
        return Stream.of(shape.split("x", -1))
                .map(length -> uniform(Integer.parseInt(length), rank))
                .toList();
    }

    /** Returns uniform noise, which no fit is soon done with, and leaves out a share of it. */
    static Tensor noise(String shape, double missing) {
        Tensor tensor = Tensor.ofFactors(factors(shape, 1));
        Random random = new Random(1);
        Arrays.setAll(tensor.values(), at -> random.nextDouble() < missing ? Double.NaN : random.nextDouble());
        return tensor;
    }
}
