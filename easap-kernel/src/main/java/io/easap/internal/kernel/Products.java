package io.easap.internal.kernel;

import io.easap.api.Matrix;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/** Products of whole matrices on the calling thread. The output is never one of the operands. */
public final class Products {
    private Products() {}

    /** Returns the name of the kernel in use: {@code vector} or {@code ojalgo}. */
    public static String kernel() {
        return "ojalgo";
    }

    /** Returns a new matrix {@code a·b}. */
    public static Matrix times(Matrix a, Matrix b) {
        Matrix out = Matrix.zeros(a.rows(), b.columns());
        multiply(1, a, b, 0, out);
        return out;
    }

    /** Returns a new matrix {@code aᵀ·b}. */
    public static Matrix transposeTimes(Matrix a, Matrix b) {
        Matrix out = Matrix.zeros(a.columns(), b.columns());
        multiplyTransposed(1, a, b, 0, out);
        return out;
    }

    /** Sets {@code out = alpha·a·b + beta·out}. With a beta of 0, what out held does not matter. */
    public static void multiply(double alpha, Matrix a, Matrix b, double beta, Matrix out) {
        combine(alpha, store(a).multiply(store(b)), beta, out);
    }

    /** Sets {@code out = alpha·aᵀ·b + beta·out}. With a beta of 0, what out held does not matter. */
    public static void multiplyTransposed(double alpha, Matrix a, Matrix b, double beta, Matrix out) {
        combine(alpha, store(a).transpose().multiply(store(b)), beta, out);
    }

    private static R064Store store(Matrix matrix) {
        return R064Store.wrap(matrix.values(), matrix.rows());
    }

    private static void combine(double alpha, MatrixStore<Double> product, double beta, Matrix out) {
        double[] values = out.values();
        for (int i = 0; i < values.length; i++) {
            values[i] = alpha * product.doubleValue(i) + (beta == 0 ? 0 : beta * values[i]);
        }
    }
}
