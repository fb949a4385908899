package io.easap.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.easap.api.Iteration;
import io.easap.api.Matrix;
import io.easap.api.Options;
import io.easap.core.Solver;
import io.easap.core.methods.Easap;
import io.easap.core.stepsizes.Lipschitz;
import io.easap.core.stepsizes.TracePlusK;
import io.easap.couplings.Laplacian;
import io.easap.tensor.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SyntheticTest {
    private static Optional<Iteration> matched(PaperProblem problem, Solver solver, int sweeps) {
        Solver limited =
                solver.withOptions(Options.defaults().withMaxIterations(sweeps).withTolerance(0));
        return Synthetic.trial("trial", problem, problem.model(new Laplacian()), limited)
                .matched();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void autoNeedsAtMostATenthOfTheSweepsOfEasap(long seed) {
        PaperProblem problem = PaperProblem.draw(seed);
        int auto = matched(problem, Solver.defaults(), 40).orElseThrow().number();

        Solver easap = Solver.defaults().withMethod(new Easap());
        assertThat(matched(problem, easap.withStepsize(new TracePlusK()), 10 * auto - 1))
                .isEmpty();
        assertThat(matched(problem, easap.withStepsize(new Lipschitz()), 10 * auto - 1))
                .isEmpty();
    }

    @Test
    void theDataIsThePapers() {
        PaperProblem problem = PaperProblem.draw(1);
        assertThat(problem.data()).map(Tensor::toString).containsExactly("30×40×50 tensor", "50×60×70 tensor");
        for (int set = 0; set < 2; set++) {
            double[] clean = Tensor.ofFactors(problem.truth().get(set)).values();
            Matrix signal = Matrix.ofColumn(clean);
            double noise =
                    signal.distance(Matrix.ofColumn(problem.data().get(set).values()));
            assertThat(20 * Math.log10(signal.norm() / noise)).isCloseTo(14, within(1e-9));
        }
        Matrix difference = problem.truth().get(0).get(2).copy();
        difference.add(-1, problem.truth().get(1).get(0));
        assertThat(Arrays.stream(difference.values()).map(Math::abs).average().orElseThrow())
                .isCloseTo(0.1, within(0.02));
    }

    @Test
    void theExampleRanksTheMethods() {
        Cells cells = Cells.of(
                Example.named("synthetic").program().apply(Optional.empty()).page());
        // The noise's share of the data is what a perfect fit leaves.
        double floor = 1 / (1 + Math.pow(10, 1.4));
        for (String method : List.of("auto", "easap, lipschitz", "bcd", "palm, gauss")) {
            assertThat(cells.number(method, "match score")).as(method).isGreaterThan(0.998);
            assertThat(cells.number(method, "Relerr")).as(method).isCloseTo(floor, withinPercentage(2));
        }
        assertThat(10 * cells.number("auto", "sweeps to 0.99"))
                .isLessThan(cells.number("easap, lipschitz", "sweeps to 0.99"));
        assertThat(cells.text("asap", "sweeps to 0.99")).isEqualTo("> 1000");
        assertThat(cells.number("asap", "objective"))
                .isGreaterThan(cells.number("easap", "objective"))
                .isGreaterThan(cells.number("asap-accelerated", "objective"));
    }
}
