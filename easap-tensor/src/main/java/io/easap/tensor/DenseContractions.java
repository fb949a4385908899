package io.easap.tensor;

import io.easap.api.Matrix;
import java.util.Arrays;
import java.util.List;

/** The passes over a dense tensor, entry by entry. */
final class DenseContractions implements Contractions {
    private final int[] shape;
    private final double[] values;

    private interface Visit {
        void at(int row, double value, double[] khatriRao);
    }

    DenseContractions(int[] shape, double[] values) {
        this.shape = shape;
        this.values = values;
    }

    private void forEachObserved(int mode, List<Matrix> factors, Visit visit) {
        int[] index = new int[shape.length];
        double[] khatriRao = new double[factors.get(0).columns()];
        for (double value : values) {
            if (!Double.isNaN(value)) {
                Arrays.fill(khatriRao, 1);
                for (int n = 0; n < shape.length; n++) {
                    for (int r = 0; n != mode && r < khatriRao.length; r++) {
                        khatriRao[r] *= factors.get(n).get(index[n], r);
                    }
                }
                visit.at(index[mode], value, khatriRao);
            }
            for (int n = 0; n < shape.length && ++index[n] == shape[n]; n++) {
                index[n] = 0;
            }
        }
    }

    @Override
    public void mttkrp(int mode, List<Matrix> factors, Matrix out) {
        Arrays.fill(out.values(), 0);
        forEachObserved(mode, factors, (row, value, h) -> {
            for (int r = 0; r < h.length; r++) {
                out.set(row, r, out.get(row, r) + value * h[r]);
            }
        });
    }

    @Override
    public void rowGrams(int mode, List<Matrix> factors, Matrix out) {
        Arrays.fill(out.values(), 0);
        forEachObserved(mode, factors, (row, value, h) -> {
            for (int r = 0; r < h.length; r++) {
                for (int s = 0; s < h.length; s++) {
                    out.values()[s + h.length * (r + h.length * row)] += h[r] * h[s];
                }
            }
        });
    }

    @Override
    public double squaredResidual(List<Matrix> factors) {
        double[] sum = {0};
        forEachObserved(0, factors, (row, value, h) -> {
            double residual = value;
            for (int r = 0; r < h.length; r++) {
                residual -= h[r] * factors.get(0).get(row, r);
            }
            sum[0] += residual * residual;
        });
        return sum[0];
    }

    @Override
    public void close() {}
}
