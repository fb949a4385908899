package io.easap.internal.kernel;

import io.easap.api.Matrix;

/**
 * The factorisation {@code A = L·Lᵀ} in a buffer that is used again. A sweep makes one for each block, or for each row
 * where entries are missing, so it must not allocate as ojAlgo's does.
 */
public final class Cholesky {
    private final int size;
    private final double[] lower;

    public Cholesky(int size) {
        this.size = size;
        this.lower = new double[size * size];
    }

    /** Factors a symmetric matrix, and says whether it is positive definite. If not, solving is meaningless. */
    public boolean factor(Matrix symmetric) {
        System.arraycopy(symmetric.values(), 0, lower, 0, lower.length);
        for (int j = 0; j < size; j++) {
            for (int k = 0; k < j; k++) {
                double factor = lower[j + k * size];
                for (int i = j; i < size; i++) {
                    lower[i + j * size] -= factor * lower[i + k * size];
                }
            }
            double pivot = Math.sqrt(lower[j + j * size]);
            if (!(pivot > 0)) {
                return false;
            }
            for (int i = j; i < size; i++) {
                lower[i + j * size] /= pivot;
            }
        }
        return true;
    }

    /** Replaces x by {@code x·A⁻¹}, which solves one system for each of its rows. */
    public void solveRows(Matrix x) {
        for (int j = 0; j < size; j++) {
            for (int k = 0; k < j; k++) {
                subtractColumn(x, j, lower[j + k * size], k);
            }
            divideColumn(x, j, lower[j + j * size]);
        }
        for (int j = size - 1; j >= 0; j--) {
            for (int k = j + 1; k < size; k++) {
                subtractColumn(x, j, lower[k + j * size], k);
            }
            divideColumn(x, j, lower[j + j * size]);
        }
    }

    private static void subtractColumn(Matrix x, int target, double factor, int source) {
        double[] values = x.values();
        int rows = x.rows();
        for (int i = 0; i < rows; i++) {
            values[i + target * rows] -= factor * values[i + source * rows];
        }
    }

    private static void divideColumn(Matrix x, int column, double divisor) {
        for (int i = 0; i < x.rows(); i++) {
            x.set(i, column, x.get(i, column) / divisor);
        }
    }
}
