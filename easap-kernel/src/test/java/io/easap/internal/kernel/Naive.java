package io.easap.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.easap.api.Matrix;
import java.util.Random;

/** Random matrices, and products by the definition. */
final class Naive {
    private Naive() {}

    static Matrix random(int rows, int columns) {
        Random random = new Random(1000L * rows + columns);
        return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
    }

    static Matrix times(Matrix a, Matrix b) {
        return Matrix.of(a.rows(), b.columns(), (i, j) -> {
            double sum = 0;
            for (int k = 0; k < a.columns(); k++) {
                sum += a.get(i, k) * b.get(k, j);
            }
            return sum;
        });
    }

    static Matrix scaled(double scale, Matrix matrix) {
        return Matrix.of(matrix.rows(), matrix.columns(), (i, j) -> scale * matrix.get(i, j));
    }

    static void assertClose(Matrix actual, Matrix expected) {
        assertThat(actual.distance(expected)).as("%s", expected).isLessThanOrEqualTo(1e-12 * expected.norm());
    }
}
