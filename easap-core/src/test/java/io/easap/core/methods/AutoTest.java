package io.easap.core.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.easap.api.Alignment;
import io.easap.api.Block;
import io.easap.api.Constraint;
import io.easap.api.InputException;
import io.easap.api.Link;
import io.easap.api.Matrix;
import io.easap.api.Options;
import io.easap.api.Penalty;
import io.easap.api.Point;
import io.easap.api.Problem;
import io.easap.api.Result;
import io.easap.api.SmoothPart;
import io.easap.api.Stop;
import io.easap.api.Term;
import io.easap.api.Tie;
import io.easap.constraints.Ball;
import io.easap.constraints.Box;
import io.easap.constraints.L0;
import io.easap.constraints.L1;
import io.easap.constraints.Monotone;
import io.easap.constraints.Nonnegative;
import io.easap.constraints.Orthonormal;
import io.easap.constraints.Ridge;
import io.easap.constraints.Simplex;
import io.easap.constraints.Smoothness;
import io.easap.constraints.TotalVariation;
import io.easap.constraints.Unimodal;
import io.easap.constraints.UnitColumns;
import io.easap.core.Parts;
import io.easap.core.PrimalDual;
import io.easap.core.Solver;
import io.easap.core.stepsizes.Backtracking;
import io.easap.couplings.Equal;
import io.easap.couplings.Gauss;
import io.easap.couplings.JointGauss;
import io.easap.couplings.Laplacian;
import io.easap.couplings.Lp;
import io.easap.couplings.MaxNorm;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AutoTest {
    private static final Block A = new Block("a", 4, 3);
    private static final Block B = new Block("b", 4, 3);
    private static final Block C = new Block("c", 6, 3);
    private static final Block D = new Block("d", 5, 2);
    private static final Solver TIGHT =
            Solver.defaults().withOptions(Options.defaults().withTolerance(1e-13));

    private static Alignment map(Block first, Block second) {
        Matrix map = Parts.normal(first.rows(), second.rows(), new Random(first.rows() * 31L + second.rows()));
        map.scale(0.4);
        return Alignment.through(map);
    }

    static Stream<List<Term>> convexTerms() {
        Term positive = Constraint.of(A, new Nonnegative(), 1);
        return Stream.of(
                List.of(positive),
                List.of(positive, Constraint.of(A, new L1(), 1.5)),
                List.of(Constraint.of(C, new Monotone(), 1), Constraint.of(C, new Box(-0.1, 0.2), 1)),
                List.of(Constraint.of(C, new Smoothness(), 3), Constraint.of(C, new Ridge(), 0.5)),
                List.of(Constraint.of(C, new Simplex(), 1), Constraint.of(C, new TotalVariation(), 0.7)),
                List.of(Link.of(A, B, new Laplacian(), 2)),
                List.of(Link.of(A, C, new Laplacian(), 2, map(A, C))),
                List.of(Link.of(A, C, new MaxNorm(), 9, map(A, C))),
                List.of(Link.of(A, C, new Gauss(), 40, map(A, C)), Constraint.of(C, new Smoothness(), 2)),
                List.of(Link.of(C, A, new Equal(), 1, map(C, A))),
                List.of(Link.of(A, C, new Equal(), 1, map(A, C)), positive),
                List.of(Link.of(A, B, new Equal(), 1), positive, Constraint.of(B, new L1(), 1)),
                List.of(Link.of(A, B, new Laplacian(), 50), positive, Constraint.of(B, new Ball(0.2), 1)),
                List.of(Link.of(A, B, new Laplacian(), 3), Link.of(B, C, new Laplacian(), 3, map(B, C))),
                List.of(Link.of(A, B, new Equal(), 1), Link.of(A, C, new Laplacian(), 50, map(A, C)), positive),
                List.of(Link.of(A, B, new Equal(), 1, map(A, B)), Link.of(A, C, new Equal(), 1, map(A, C))),
                List.of(Link.of(A, B, new Laplacian(), 1), Link.of(B, A, new Gauss(), 1)),
                List.of(Link.of(D, C, new Laplacian(), 4, map(D, C).onColumns(List.of(1), List.of(2)))),
                List.of(Link.of(A, D, new Equal(), 1, map(A, D).onColumns(List.of(2, 0), List.of(0, 1)))));
    }

    @ParameterizedTest
    @MethodSource("convexTerms")
    void reachesTheMinimumOfAConvexProblem(List<Term> terms) {
        for (double observed : new double[] {1, 0.8}) {
            Random random = new Random(7);
            List<SmoothPart> parts = terms.stream()
                    .flatMap(term -> term.blocks().stream())
                    .distinct()
                    .map(block -> Parts.Squares.random(block, observed, random).on(block))
                    .toList();
            Problem problem = with(terms, parts);
            Point start = Parts.normal(problem, random);
            Point expected = PrimalDual.solve(problem, start);
            for (Problem form : List.of(
                    problem, with(terms, parts.stream().map(Parts::opaque).toList()))) {
                Result result = TIGHT.solve(form, start);
                Parts.assertNeverRises(result);
                assertThat(result.stop()).isEqualTo(Stop.CONVERGED);
                problem.blocks().forEach(block -> assertThat(result.get(block).distance(expected.get(block)))
                        .isLessThan(2e-5));
            }
        }
    }

    private static Problem with(List<Term> terms, List<SmoothPart> parts) {
        Problem problem = Problem.of(parts);
        for (Term term : terms) {
            problem = problem.plus(term);
        }
        return problem;
    }

    @Test
    void leavesAKinkAtWhichAlgorithmOneStalls() {
        Block x = new Block("x", 1, 1);
        Block y = new Block("y", 1, 1);
        SmoothPart both = SmoothPart.of(
                List.of(x, y),
                point -> (Math.pow(point.get(x).get(0, 0) - 3, 2)
                                + Math.pow(point.get(y).get(0, 0) - 5, 2))
                        / 2,
                (point, block, out) -> out.set(0, 0, point.get(block).get(0, 0) - (block.equals(x) ? 3 : 5)));
        Problem apart = Problem.of(Parts.pull(x, 1, Matrix.ofColumn(3)), Parts.pull(y, 1, Matrix.ofColumn(5)));
        for (Problem smooth : List.of(apart, Problem.of(both))) {
            Problem problem = smooth.plus(Link.of(x, y, new Laplacian(), 10));
            Point origin = Point.zeros(problem.blocks());
            Result joint = TIGHT.solve(problem, origin);
            assertThat(joint.get(x).get(0, 0))
                    .isCloseTo(4, within(1e-6))
                    .isEqualTo(joint.get(y).get(0, 0));
            assertThat(joint.stop()).isEqualTo(Stop.CONVERGED);

            Result stalled = TIGHT.withMethod(new Easap())
                    .withStepsize(new Backtracking())
                    .solve(problem, origin);
            assertThat(stalled.objective()).isEqualTo(17);
            assertThat(stalled.stationarity()).isZero();
            assertThat(stalled.stop()).isEqualTo(Stop.BLOCKWISE_STATIONARY);
            assertThat(stalled.message()).contains("only blockwise stationary", "[x, y]");
        }
    }

    @Test
    void solvesAStiffQuadraticCouplingInOneSweep() {
        Random random = new Random(3);
        List<SmoothPart> parts = Stream.of(A, C)
                .map(block -> Parts.Squares.random(block, 1, random).on(block))
                .toList();
        Problem stiff = Problem.of(parts).plus(Link.of(A, C, new Gauss(), 1e9, map(A, C)));
        Point start = Point.zeros(stiff.blocks());
        Point rigid = PrimalDual.solve(Problem.of(parts).plus(Link.of(A, C, new Equal(), 1, map(A, C))), start);
        assertThat(Parts.sweeps(new Auto(), 1).solve(stiff, start).get(C).distance(rigid.get(C)))
                .isLessThan(1e-6);
    }

    @Test
    void solvesJointGaussAsTheTermsThatItExpandsTo() {
        Random random = new Random(5);
        Problem smooth = Problem.of(Stream.of(A, B)
                .map(block -> Parts.Squares.random(block, 1, random).on(block))
                .toList());
        Matrix q = Matrix.of(8, 8, (i, j) -> i == j ? 501 : Math.abs(i - j) == 4 ? -500 : 0);
        Problem expanded = smooth.plus(Link.of(A, B, new Gauss(), 500))
                .plus(Constraint.of(A, new Ridge(), 1))
                .plus(Constraint.of(B, new Ridge(), 1));
        Point start = Point.zeros(smooth.blocks());
        Result joint = TIGHT.solve(smooth.plus(Tie.of(List.of(A, B), new JointGauss(q), 1)), start);
        assertThat(joint.get(A).distance(TIGHT.solve(expanded, start).get(A))).isLessThan(1e-6);
        assertThat(joint.iterations()).isLessThan(30);
    }

    @Test
    void aLinkToAFixedBlockPullsOnlyTheOther() {
        Random random = new Random(11);
        Problem problem = Problem.of(Stream.of(A, C)
                        .map(block -> Parts.Squares.random(block, 1, random).on(block))
                        .toList())
                .plus(Link.of(A, C, new Equal(), 1, map(A, C)))
                .fix(A);
        Point start = Parts.normal(problem, random);
        Result result = TIGHT.solve(problem, start);
        assertThat(result.get(A)).isEqualTo(start.get(A));
        assertThat(result.get(C).distance(PrimalDual.solve(problem, start).get(C)))
                .isLessThan(1e-5);
    }

    static Stream<List<Penalty>> nonconvexConstraints() {
        return Stream.of(
                List.of(new UnitColumns()),
                List.of(new Orthonormal()),
                List.of(new L0(2)),
                List.of(new Unimodal()),
                List.of(new Nonnegative(), new UnitColumns()),
                List.of(new Unimodal(), new Nonnegative()),
                List.of(new L0(3), new Nonnegative(), new UnitColumns()),
                List.of(new Simplex(), new Unimodal()));
    }

    @ParameterizedTest
    @MethodSource("nonconvexConstraints")
    void keepsNonconvexConstraintsOnACoupledBlock(List<Penalty> constraints) {
        for (Penalty coupling : List.of(new Lp(0.5), new Equal(), new Gauss())) {
            Random random = new Random(13);
            Problem problem = Parts.twoFactorisations(random);
            Block constrained = problem.blocks().get(1);
            problem = problem.plus(Link.of(constrained, problem.blocks().get(2), coupling, 2));
            for (Penalty constraint : constraints) {
                problem = problem.plus(Constraint.of(constrained, constraint, 1));
            }
            Result result = Parts.sweeps(new Auto(), 40).solve(problem, Parts.normal(problem, random));
            Parts.assertNeverRises(result);
            assertThat(result.objective())
                    .isLessThan(0.6 * result.history().get(0).objective());
            constraints.forEach(constraint ->
                    assertThat(constraint.value(result.get(constrained))).isZero());
        }
    }

    @Test
    void refusesConstraintsThatCannotHoldTogether() {
        Problem problem = Problem.of(Parts.pull(A, 1, A.zeros()))
                .plus(Constraint.of(A, new Simplex(), 1))
                .plus(Constraint.of(A, new Box(1, 2), 1));
        assertThatThrownBy(() -> TIGHT.solve(problem, Point.zeros(problem.blocks())))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("simplex on a", "box on a");
    }

    @Test
    void minimisesAFunctionWithABoundedDomain() {
        Block x = new Block("x", 1, 1);
        SmoothPart barrier = SmoothPart.of(
                List.of(x),
                point -> 100 * point.get(x).get(0, 0) - Math.log(point.get(x).get(0, 0)),
                (point, block, out) -> out.set(0, 0, 100 - 1 / point.get(x).get(0, 0)));
        Result result = TIGHT.solve(Problem.of(barrier), Point.of(List.of(x), block -> Matrix.ofColumn(5)));
        assertThat(result.get(x).get(0, 0)).isCloseTo(0.01, within(1e-7));
    }
}
