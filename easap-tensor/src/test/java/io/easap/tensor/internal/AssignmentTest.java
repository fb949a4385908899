package io.easap.tensor.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.easap.api.Matrix;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AssignmentTest {
    /** Tries every way to go on from a row. Rows may be left over only as far as columns are lacking. */
    private static double bruteForce(Matrix score, int row, int taken, int spare) {
        if (row == score.rows()) {
            return 0;
        }
        double best = spare > 0 ? bruteForce(score, row + 1, taken, spare - 1) : Double.NEGATIVE_INFINITY;
        for (int column = 0; column < score.columns(); column++) {
            if ((taken >> column & 1) == 0) {
                best = Math.max(best, score.get(row, column) + bruteForce(score, row + 1, taken | 1 << column, spare));
            }
        }
        return best;
    }

    @Test
    void findsTheBestOfAllAssignments() {
        Random random = new Random(6);
        for (int trial = 0; trial < 400; trial++) {
            boolean ties = trial % 2 == 0;
            Matrix score = Matrix.of(
                    1 + random.nextInt(6),
                    1 + random.nextInt(6),
                    (i, j) -> ties ? random.nextInt(3) - 1 : random.nextGaussian());
            int[] partner = Assignment.best(score);
            int[] placed = IntStream.range(0, score.rows())
                    .filter(row -> partner[row] >= 0)
                    .toArray();
            assertThat(Arrays.stream(placed).map(row -> partner[row]).distinct())
                    .hasSize(Math.min(score.rows(), score.columns()))
                    .hasSize(placed.length);
            assertThat(Arrays.stream(placed)
                            .mapToDouble(row -> score.get(row, partner[row]))
                            .sum())
                    .isCloseTo(bruteForce(score, 0, 0, score.rows() - score.columns()), within(1e-12));
        }
    }

    @Test
    void aScoreThatIsNotFiniteCountsAsZero() {
        Matrix score = Matrix.ofRows(new double[] {Double.POSITIVE_INFINITY, 1}, new double[] {1, Double.NaN});
        assertThat(Assignment.best(score)).containsExactly(1, 0);
    }
}
