package io.easap.testkit;

import static org.assertj.core.api.Assertions.fail;

import io.easap.api.GradientChecker;
import io.easap.api.Matrix;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Comparisons up to rounding. NaN fails them all, and a message is built only on failure. */
final class Claims {
    /** The relative error that a right implementation may have. */
    static final double ROUNDING = 1e-7;

    private Claims() {}

    static void require(boolean holds, Supplier<String> fault) {
        if (!holds) {
            fail(fault.get());
        }
    }

    static void atMost(double value, double bound, double slack, Supplier<String> fault) {
        require(
                value <= bound || value <= bound + ROUNDING * Math.abs(bound) + slack,
                () -> fault.get() + ": " + value + " is not at most " + bound);
    }

    static void close(double value, double expected, double size, Supplier<String> fault) {
        boolean near =
                Double.isFinite(expected) && Math.abs(value - expected) <= ROUNDING * (Math.abs(expected) + size);
        require(value == expected || near, () -> fault.get() + ": " + value + " is not " + expected);
    }

    static void close(Matrix value, Matrix expected, double size, Supplier<String> fault) {
        require(
                value.distance(expected) <= ROUNDING * (expected.norm() + size),
                () -> fault.get() + ": " + Samples.show(value) + " is not " + Samples.show(expected));
    }

    static void gradientPasses(GradientChecker.Finding finding, String where) {
        require(finding.passes(), () -> where + ", " + finding);
    }

    /** Looks for the direction in which the gradient changes fastest near x, by power iteration. */
    static void lipschitz(UnaryOperator<Matrix> gradient, double constant, Matrix x, double spread, Random random) {
        require(
                constant >= 0 && Double.isFinite(constant),
                () -> "the Lipschitz constant is " + constant + ", but must be finite and at least 0");
        Matrix here = gradient.apply(x);
        Matrix direction = Samples.gaussian(random, x.rows(), x.columns(), 1);
        for (int round = 0; round < 30 && direction.norm() > 0; round++) {
            Matrix moved = x.copy();
            moved.add(spread / direction.norm(), direction);
            direction = gradient.apply(moved);
            direction.add(-1, here);
            double distance = moved.distance(x);
            atMost(
                    direction.norm() / distance,
                    constant,
                    1e-12 * here.norm() / distance,
                    () -> "near " + Samples.show(x)
                            + " the gradient changes faster than its Lipschitz constant allows");
        }
    }
}
