package io.easap.examples.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.easap.api.Block;
import io.easap.api.Coupling;
import io.easap.api.GradientChecker;
import io.easap.api.Matrix;
import io.easap.api.Point;
import io.easap.api.Problem;
import io.easap.api.Result;
import io.easap.api.SmoothPart;
import io.easap.api.Tie;
import io.easap.core.Solver;
import io.easap.testkit.CouplingContract;
import io.easap.testkit.SmoothPartContract;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Runs the code that docs/plugins.md shows. */
class PluginGuideTest {
    private final List<Block> blocks = List.of(new Block("a", 2, 1), new Block("b", 2, 1), new Block("c", 2, 1));

    @Nested
    class OfConsensus extends CouplingContract {
        @Override
        protected Coupling coupling() {
            return new Consensus();
        }

        @Override
        protected List<Block> blocks() {
            return blocks;
        }
    }

    @Nested
    class OfRobustFit extends SmoothPartContract {
        @Override
        protected SmoothPart part() {
            return new RobustFit(blocks.get(0), Matrix.ofColumn(1, -2));
        }
    }

    @Test
    void theGradientCheckerWorksAlone() {
        Block a = blocks.get(0);
        SmoothPart part = new RobustFit(a, Matrix.ofColumn(1, -2));
        GradientChecker.Finding worst = GradientChecker.check(part, a, Point.zeros(part.blocks()));
        assertThat(worst.passes()).as(worst.toString()).isTrue();
    }

    @Test
    void thePiecesSolveAProblemTogether() {
        Problem problem = Problem.of(
                        new RobustFit(blocks.get(0), Matrix.ofColumn(1, 0)),
                        new RobustFit(blocks.get(1), Matrix.ofColumn(3, 0)),
                        new RobustFit(blocks.get(2), Matrix.ofColumn(5, 0)))
                .plus(Tie.of(blocks, new Consensus(), Math.sqrt(2) / 4));
        Result result = Solver.defaults().withMethod(new BackAndForth()).solve(problem, Point.zeros(blocks));

        // At 1 from both the target and the mean, each pulls with a force of √2/2.
        assertThat(blocks.stream()
                        .mapToDouble(block -> result.get(block).get(0, 0))
                        .toArray())
                .containsExactly(new double[] {2, 3, 4}, within(1e-3));
    }
}
