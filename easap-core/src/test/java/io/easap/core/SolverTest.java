package io.easap.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.easap.api.Block;
import io.easap.api.Constraint;
import io.easap.api.Iteration;
import io.easap.api.Link;
import io.easap.api.Listener;
import io.easap.api.Matrix;
import io.easap.api.Options;
import io.easap.api.Point;
import io.easap.api.Problem;
import io.easap.api.Result;
import io.easap.api.SmoothPart;
import io.easap.api.Snapshot;
import io.easap.api.Stop;
import io.easap.api.method.Method;
import io.easap.constraints.Ridge;
import io.easap.constraints.UnitColumns;
import io.easap.core.methods.AcceleratedAsap;
import io.easap.core.methods.Auto;
import io.easap.core.methods.Bcd;
import io.easap.core.methods.Easap;
import io.easap.core.stepsizes.Backtracking;
import io.easap.core.stepsizes.Constant;
import io.easap.couplings.Laplacian;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SolverTest {
    private final Random random = new Random(9);
    private final Problem smooth = Parts.twoFactorisations(random);
    private final Block first = smooth.blocks().get(1);
    private final Block second = smooth.blocks().get(2);
    private final Problem problem = smooth.plus(Link.of(first, second, new Laplacian(), 0.8))
            .plus(Constraint.of(second, new UnitColumns(), 1))
            .plus(Constraint.of(smooth.blocks().get(0), new Ridge(), 0.1));
    private final Point start = Parts.normal(problem, random);

    private Result solve(Options options) {
        return Solver.defaults().withOptions(options).solve(problem, start);
    }

    @Test
    void eachRuleEndsTheRunUnderItsOwnName() {
        Options endless = Options.defaults().withTolerance(0).withMaxIterations(5000);
        assertThat(solve(Options.defaults()).stop()).isEqualTo(Stop.CONVERGED);
        assertThat(solve(endless.withMaxSeconds(1e-12)).stop()).isEqualTo(Stop.MAX_SECONDS);

        Result limited = solve(endless.withMaxIterations(7));
        assertThat(limited.stop()).isEqualTo(Stop.MAX_ITERATIONS);
        assertThat(limited.history()).extracting(Iteration::number).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);

        Result paper = solve(endless.withStepTolerance(1e-4));
        assertThat(paper.stop()).isEqualTo(Stop.SMALL_STEP);
        assertThat(paper.history().get(paper.iterations()).step()).isLessThanOrEqualTo(1e-4);
        assertThat(paper.history().get(paper.iterations() - 1).step()).isGreaterThan(1e-4);
    }

    @Test
    void aListenerCanStopTheRun() {
        Listener third = progress -> {
            if (progress.iteration().number() == 3) {
                progress.stop();
            }
        };
        Result result = Solver.defaults().withListener(third).solve(problem, start);
        assertThat(result.stop()).isEqualTo(Stop.INTERRUPTED);
        assertThat(result.point())
                .isEqualTo(Parts.sweeps(new Auto(), 3).solve(problem, start).point());
    }

    static Stream<Method> methods() {
        return Stream.of(new Auto(), new Easap(), new AcceleratedAsap(), new Bcd());
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aResumedRunEndsBitForBitWhereAnUnbrokenOneDoes(Method method) {
        List<Snapshot> snapshots = new ArrayList<>();
        Solver solver = Parts.sweeps(method, 12).withStepsize(new Backtracking());
        Result whole = solver.withListener(progress -> snapshots.add(progress.snapshot()))
                .solve(problem, start);
        assertThat(snapshots).hasSize(13).allSatisfy(snapshot -> {
            Result resumed = solver.resume(problem, snapshot);
            assertThat(resumed.point()).isEqualTo(whole.point());
            assertThat(Parts.objectives(resumed)).isEqualTo(Parts.objectives(whole));
        });
    }

    @Test
    void threadsCanShareASolverAndAStart() {
        Point untouched = start.copy();
        Solver solver = Parts.sweeps(new Auto(), 20);
        assertThat(IntStream.range(0, 6).parallel().mapToObj(run -> solver.solve(problem, start)
                        .point()))
                .containsOnly(solver.solve(problem, untouched).point());
        assertThat(start).isEqualTo(untouched);
    }

    @Test
    void aNaNEndsTheRunWithTheLastGoodIterate() {
        Block x = new Block("fragile", 1, 1);
        SmoothPart part = SmoothPart.of(
                List.of(x),
                point -> -point.get(x).get(0, 0),
                (point, block, out) -> out.set(0, 0, point.get(x).get(0, 0) < 2.5 ? -1 : Double.NaN));
        Result result = Parts.sweeps(new Easap(), 9)
                .withStepsize(new Constant(1))
                .solve(Problem.of(part), Point.zeros(List.of(x)));
        assertThat(result.stop()).isEqualTo(Stop.NOT_FINITE);
        assertThat(result.message()).contains("sweep 4", "block fragile");
        assertThat(result.get(x).get(0, 0)).isEqualTo(3);
        assertThat(result.objective()).isEqualTo(-3);
    }

    @Test
    void divergenceEndsTheRunWithAFiniteResult() {
        Result result =
                Parts.sweeps(new Easap(), 500).withStepsize(new Constant(1e-3)).solve(smooth, start);
        assertThat(result.stop()).isEqualTo(Stop.NOT_FINITE);
        assertThat(result.message()).containsPattern("block [ab][12]");
        assertThat(result.objective()).isFinite();
        assertThat(smooth.blocks()).allMatch(block -> result.get(block).isFinite());
    }

    @Test
    void aBadStartIsRefusedByName() {
        Matrix broken = first.zeros();
        broken.set(0, 0, Double.NaN);
        assertThatThrownBy(() -> Solver.defaults().solve(problem, start.with(first, broken)))
                .hasMessageContainingAll("start of block a2", "NaN");
        assertThatThrownBy(() -> Solver.defaults().solve(problem, Point.zeros(List.of(first))))
                .hasMessageContaining("block a1");
        assertThatThrownBy(() -> Solver.defaults().solve(problem.fix(second), start))
                .hasMessageContainingAll("unit-columns on b1", "fixed");
    }

    @Test
    void aProblemWithEveryBlockFixedEndsAtItsStart() {
        Problem frozen = smooth;
        for (Block block : smooth.blocks()) {
            frozen = frozen.fix(block);
        }
        assertThat(Solver.defaults().solve(frozen, start).point()).isEqualTo(start);
    }
}
