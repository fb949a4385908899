package io.easap.tensor.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.tensor.Tensor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FactorMatchTest {
    private final Random random = new Random(7);

    static List<Matrix> factors(Random random, int rank, int... shape) {
        return Arrays.stream(shape)
                .mapToObj(rows -> Matrix.of(rows, rank, (i, r) -> random.nextGaussian()))
                .toList();
    }

    private static List<Matrix> columns(List<Matrix> factors, int... order) {
        return factors.stream()
                .map(factor -> Matrix.of(factor.rows(), order.length, (i, r) -> factor.get(i, order[r])))
                .toList();
    }

    /** The cosine between two components that are written out as tensors. */
    private static double cosine(List<Matrix> first, int r, List<Matrix> second, int s) {
        Matrix a = Matrix.ofColumn(Tensor.ofFactors(columns(first, r)).values());
        Matrix b = Matrix.ofColumn(Tensor.ofFactors(columns(second, s)).values());
        return a.dot(b) / a.norm() / b.norm();
    }

    @Test
    void seesThroughOrderScaleAndPairedSigns() {
        List<Matrix> truth = factors(random, 3, 4, 5, 6);
        List<Matrix> model = columns(truth, 2, 0, 1);
        model.get(0).scale(-1e-9);
        model.get(2).scale(-1e9);
        FactorMatch match = FactorMatch.of(model, truth);
        assertThat(match.score()).isCloseTo(1, within(1e-14));
        assertThat(match.partners()).containsExactly(1, 2, 0);
    }

    @Test
    void takesTheBestOrderForAllDataSetsTogether() {
        int[][] orders = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
        for (int trial = 0; trial < 20; trial++) {
            List<List<Matrix>> truths = List.of(factors(random, 3, 2, 3, 2), factors(random, 3, 3, 4));
            List<List<Matrix>> models = List.of(factors(random, 3, 2, 3, 2), factors(random, 3, 3, 4));
            ToDoubleFunction<int[]> score = order -> IntStream.range(0, 6)
                            .mapToDouble(k -> cosine(truths.get(k / 3), k % 3, models.get(k / 3), order[k % 3]))
                            .sum()
                    / 6;
            int[] best =
                    Arrays.stream(orders).max(Comparator.comparingDouble(score)).orElseThrow();
            FactorMatch match = FactorMatch.across(models, truths);
            assertThat(match.partners()).containsExactly(best);
            assertThat(match.score()).isCloseTo(score.applyAsDouble(best), within(1e-13));
        }
    }

    @Test
    void aMissingComponentScoresZeroAndASpareOneIsIgnored() {
        List<Matrix> three = factors(random, 3, 4, 5, 6);
        FactorMatch lacking = FactorMatch.of(columns(three, 2, 0), three);
        assertThat(lacking.partners()).containsExactly(1, -1, 0);
        assertThat(lacking.congruences()).containsExactly(new double[] {1, 0, 1}, within(1e-14));
        assertThat(lacking.score()).isCloseTo(2.0 / 3, within(1e-14));
        assertThat(FactorMatch.of(three, columns(three, 2, 0)).score()).isCloseTo(1, within(1e-14));
        assertThat(FactorMatch.of(List.of(Matrix.zeros(4, 3), three.get(1), three.get(2)), three)
                        .score())
                .isZero();
    }

    @Test
    void refusesModelsThatCannotBeCompared() {
        List<Matrix> truth = factors(random, 2, 4, 5);
        assertThatThrownBy(() -> FactorMatch.of(factors(random, 2, 4, 6), truth))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("[4, 6]", "[4, 5]");
        assertThatThrownBy(() -> FactorMatch.of(List.of(), truth)).hasMessageContaining("the model has no factors");
        assertThatThrownBy(() -> FactorMatch.of(List.of(truth.get(0), Matrix.zeros(5, 3)), truth))
                .hasMessageContaining("factor 2 of the model has 3 columns");
        assertThatThrownBy(() -> FactorMatch.of(truth, List.of(Matrix.ofColumn(Double.NaN))))
                .hasMessageContaining("factor 1 of the truth holds NaN");
        assertThatThrownBy(() -> FactorMatch.across(List.of(truth), List.of(truth, truth)))
                .hasMessageContaining("1 models and 2 truths");
        assertThatThrownBy(() -> FactorMatch.across(List.of(truth, columns(truth, 0)), List.of(truth, truth)))
                .hasMessageContaining("data set 2 have ranks 1 and 2");
    }

    @Test
    void degeneracyIsAPairThatCancels() {
        List<Matrix> factors = columns(factors(random, 2, 6, 5, 4), 0, 1, 0);
        factors.forEach(factor -> factor.set(0, 2, factor.get(0, 2) + 0.1));
        assertThat(Degeneracy.find(factors)).isEmpty();
        for (int i = 0; i < 6; i++) {
            factors.get(0).set(i, 2, -50 * factors.get(0).get(i, 2));
        }
        assertThat(Degeneracy.find(factors)).singleElement().satisfies(pair -> {
            assertThat(List.of(pair.first(), pair.second())).containsExactly(0, 2);
            assertThat(pair.congruence()).isCloseTo(cosine(factors, 0, factors, 2), within(1e-13));
        });
        assertThat(Degeneracy.find(List.of(Matrix.zeros(3, 2), Matrix.zeros(2, 2))))
                .isEmpty();
    }
}
