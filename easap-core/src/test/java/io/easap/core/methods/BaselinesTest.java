package io.easap.core.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.easap.api.Alignment;
import io.easap.api.Block;
import io.easap.api.Constraint;
import io.easap.api.InputException;
import io.easap.api.Link;
import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.Point;
import io.easap.api.Problem;
import io.easap.api.Result;
import io.easap.api.method.Method;
import io.easap.constraints.Nonnegative;
import io.easap.core.Parts;
import io.easap.core.PrimalDual;
import io.easap.core.stepsizes.Trace;
import io.easap.couplings.Gauss;
import io.easap.couplings.Laplacian;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BaselinesTest {
    private static final Block A = new Block("a", 4, 3);
    private static final Block B = new Block("b", 6, 3);

    private static Problem convex(Penalty penalty) {
        Random random = new Random(4);
        return Problem.of(
                        Parts.Squares.random(A, 1, random).on(A),
                        Parts.Squares.random(B, 1, random).on(B))
                .plus(Link.of(A, B, penalty, 0.5, Alignment.through(Parts.normal(4, 6, random))))
                .plus(Constraint.of(B, new Nonnegative(), 1));
    }

    static Stream<Method> methods() {
        return Stream.of(new Easap(), new Asap(), new AcceleratedAsap(), new Palm(), new Bcd());
    }

    @ParameterizedTest
    @MethodSource("methods")
    void reachesTheMinimumUnderASmoothCoupling(Method method) {
        Problem problem = convex(new Gauss());
        Point start = Point.zeros(problem.blocks());
        Result result = Parts.sweeps(method, 300).solve(problem, start);
        assertThat(result.get(B).distance(PrimalDual.solve(problem, start).get(B)))
                .isLessThan(1e-6);
    }

    @Test
    void palmRefusesANonsmoothCoupling() {
        Problem problem = convex(new Laplacian());
        assertThatThrownBy(() -> Parts.sweeps(new Palm(), 1).solve(problem, Point.zeros(problem.blocks())))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("palm", "laplacian between a and b", "not smooth");
    }

    @Test
    void asapMovesAWholeSideFromOnePoint() {
        Random random = new Random(6);
        Matrix data = Parts.normal(4, 6, random);
        Problem problem = Problem.of(Parts.factorisation(A, B, data));
        Point start = Parts.normal(problem, random);
        Matrix a = start.get(A);
        Matrix b = start.get(B);
        Matrix residual = Parts.minus(Parts.times(a, b.transpose()), data);
        Matrix expected = b.copy();
        expected.add(-1 / (a.dot(a) + b.dot(b)), Parts.times(residual.transpose(), a));
        Result result = Parts.sweeps(new Asap(), 1).withStepsize(new Trace()).solve(problem, start);
        assertThat(result.get(B).distance(expected)).isLessThan(1e-13);
    }

    @Test
    void extrapolationSpeedsAsapUp() {
        Random random = new Random(8);
        Problem problem = Parts.twoFactorisations(random);
        Point start = Parts.normal(problem, random);
        Result accelerated = Parts.sweeps(new AcceleratedAsap(), 30).solve(problem, start);
        Parts.assertNeverRises(accelerated);
        assertThat(accelerated.objective())
                .isLessThan(Parts.sweeps(new Asap(), 30).solve(problem, start).objective());
    }
}
