package io.easap.couplings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.easap.api.Matrix;
import io.easap.api.Penalty;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CouplingProxTest {
    private final Random random = new Random(1);

    private static Matrix prox(Penalty penalty, Matrix v, double step) {
        Matrix out = Matrix.zeros(v.rows(), v.columns());
        penalty.prox(v, step, out);
        return out;
    }

    @Test
    void valuesFollowTheirFormulas() {
        Matrix d = Matrix.ofRows(new double[] {1, -9}, new double[] {0, 4});
        assertThat(new Gauss().value(d)).isEqualTo(98);
        assertThat(new Laplacian().value(d)).isEqualTo(14);
        assertThat(new MaxNorm().value(d)).isEqualTo(9);
        assertThat(new Lp(0.5).value(d)).isEqualTo(6);
        assertThat(new Equal().value(d)).isInfinite();
    }

    @Test
    void closedFormsGiveKnownAnswers() {
        Matrix v = Matrix.ofColumn(3, -0.5, -2);
        assertThat(prox(new Gauss(), v, 1.5).values()).containsExactly(0.75, -0.125, -0.5);
        assertThat(prox(new Laplacian(), v, 1.5).values()).containsExactly(1.5, 0, -0.5);
        assertThat(prox(new MaxNorm(), v, 2).values()).containsExactly(1.5, -0.5, -1.5);
        assertThat(prox(new MaxNorm(), v, 6).norm()).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void maxNormLeavesASubgradient(double scale) {
        for (int trial = 0; trial < 50; trial++) {
            Matrix v = Matrix.of(200, 3, (i, j) -> scale * Math.pow(random.nextGaussian(), 3));
            double step = new Laplacian().value(v) * Math.pow(10, -4 * random.nextDouble());
            Matrix x = prox(new MaxNorm(), v, step);
            Matrix cut = v.copy();
            cut.add(-1, x);
            assertThat(new Laplacian().value(cut)).isCloseTo(step, withinPercentage(1e-8));
            assertThat(cut.dot(x)).isCloseTo(step * new MaxNorm().value(x), withinPercentage(1e-8));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 0.01, 0.25, 0.5, 2.0 / 3, 0.9, 0.999, 1 - 1e-9})
    void lpBeatsAGridAndIsStationary(double p) {
        for (int trial = 0; trial < 100; trial++) {
            double step = Math.pow(10, random.nextDouble(-2, 0.5));
            double v = random.nextDouble(3);
            DoubleUnaryOperator cost = x -> step * Math.pow(x, p) + (x - v) * (x - v) / 2;
            double x = -prox(new Lp(p), Matrix.ofColumn(-v), step).get(0, 0);
            double grid = IntStream.rangeClosed(0, 1000)
                    .mapToDouble(i -> v * i / 1000)
                    .map(cost)
                    .min()
                    .orElseThrow();
            assertThat(cost.applyAsDouble(x)).isLessThanOrEqualTo(grid + 1e-14);
            assertThat(x == 0 ? 0 : x + step * p * Math.pow(x, p - 1) - v).isCloseTo(0, within(1e-13));
        }
    }

    @Test
    void lpJumpsAtItsThreshold() {
        // For p = ½ and step 1, zero and 1 are equally good at v = 1.5.
        assertThat(prox(new Lp(0.5), Matrix.ofColumn(1.5 - 1e-12, 1.5 + 1e-12), 1)
                        .values())
                .containsExactly(new double[] {0, 1}, within(1e-11));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e9})
    void lpIsFreeOfUnits(double unit) {
        Matrix v = Matrix.of(50, 1, (i, j) -> 2 * random.nextGaussian());
        Matrix expected = prox(new Lp(0.4), v, 0.7);
        v.scale(unit);
        Matrix scaled = prox(new Lp(0.4), v, 0.7 * Math.pow(unit, 1.6));
        scaled.scale(1 / unit);
        assertThat(scaled.values()).containsExactly(expected.values(), within(1e-12));
    }
}
