package io.easap.constraints;

import static io.easap.constraints.ProjectionTest.prox;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.easap.api.Matrix;
import io.easap.api.Penalty;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds each regulariser's prox to its optimality conditions. */
class RegulariserTest {
    private final Random random = new Random(4);

    private double[] noisySteps(int size, double scale) {
        return IntStream.range(0, size)
                .mapToDouble(i -> scale * (i / 20 % 3 + random.nextGaussian()))
                .toArray();
    }

    @Test
    void valuesFollowTheirFormulas() {
        Matrix x = Matrix.ofRows(new double[] {3, -4}, new double[] {0, 0}, new double[] {4, 3});
        assertThat(new Ridge().value(x)).isEqualTo(50);
        assertThat(new L1().value(x)).isEqualTo(14);
        assertThat(new GroupSparsity().value(x)).isEqualTo(10);
        assertThat(new GroupSparsity(Along.COLUMNS).value(Matrix.ofColumn(3, 4)))
                .isEqualTo(5);
        assertThat(new Smoothness().value(x)).isEqualTo(9 + 16 + 16 + 9);
        assertThat(new TotalVariation().value(x)).isEqualTo(3 + 4 + 4 + 3);
    }

    @Test
    void groupsShrinkByTheStepOrVanish() {
        assertThat(prox(new GroupSparsity(Along.COLUMNS), 2.5, 3, -4)).containsExactly(1.5, -2);
        assertThat(prox(new GroupSparsity(Along.COLUMNS), 6, 3, 4)).containsOnly(0);
    }

    /** The running sum of x − v is the dual variable: within ±step, at the bound on each jump, and 0 at the end. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void totalVariationHasADualCertificate(double scale) {
        for (int trial = 0; trial < 300; trial++) {
            double[] v = noisySteps(1 + random.nextInt(200), scale);
            double step = scale * Math.pow(10, random.nextDouble(-3, 2));
            double[] x = prox(new TotalVariation(), step, v);
            double dual = 0;
            double breach = 0;
            for (int i = 0; i < v.length - 1; i++) {
                dual += x[i] - v[i];
                double jump = Math.signum(x[i + 1] - x[i]);
                breach = Math.max(breach, jump == 0 ? Math.abs(dual) - step : Math.abs(dual - jump * step));
            }
            assertThat(breach).isLessThan(1e-11 * scale);
            assertThat(dual + x[v.length - 1] - v[v.length - 1]).isCloseTo(0, within(1e-11 * scale));
        }
    }

    /** Here the running sum of x − v is twice the step times each difference. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1, 1e3})
    void smoothnessSolvesItsSystem(double step) {
        double[] v = noisySteps(150, 1);
        double[] x = prox(new Smoothness(), step, v);
        double sum = 0;
        for (int i = 0; i < v.length; i++) {
            sum += x[i] - v[i];
            assertThat(sum).isCloseTo(i + 1 < v.length ? 2 * step * (x[i + 1] - x[i]) : 0, within(1e-11));
        }
    }

    @Test
    void extremeStepsGiveTheInputOrItsMean() {
        double[] v = noisySteps(60, 1);
        double[] mean = new double[v.length];
        Arrays.fill(mean, Arrays.stream(v).average().orElseThrow());
        for (Penalty penalty : List.of(new Smoothness(), new TotalVariation())) {
            assertThat(prox(penalty, 1e-30, v)).containsExactly(v, within(1e-14));
            assertThat(prox(penalty, 1e30, v)).containsExactly(mean, within(1e-14));
        }
    }
}
