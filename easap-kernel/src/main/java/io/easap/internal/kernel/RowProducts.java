package io.easap.internal.kernel;

import io.easap.api.Matrix;

/** Products in which each row of a matrix has a square matrix of its own. */
public final class RowProducts {
    private RowProducts() {}

    /**
     * Overwrites row i of {@code out} with row i of x times the i-th of the square matrices that stand side by side.
     */
    public static void multiply(Matrix x, Matrix sideBySide, Matrix out) {
        int size = x.columns();
        double[] row = new double[size];
        double[] entries = sideBySide.values();
        for (int i = 0; i < x.rows(); i++) {
            for (int r = 0; r < size; r++) {
                row[r] = x.get(i, r);
            }
            for (int s = 0; s < size; s++) {
                int offset = size * (s + size * i);
                double sum = 0;
                for (int r = 0; r < size; r++) {
                    sum += row[r] * entries[offset + r];
                }
                out.set(i, s, sum);
            }
        }
    }
}
