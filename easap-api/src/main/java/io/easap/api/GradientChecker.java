package io.easap.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Compares a gradient with central differences of the value. It evaluates the function up to six times for each entry,
 * so give it a small problem. Three step lengths are tried, in proportion to the entries, and the best agreement
 * counts.
 */
public final class GradientChecker {
    private static final double TOLERANCE = 1e-5;
    private static final double LONGEST_STEP = 1e-3;

    private GradientChecker() {}

    /**
     * The entry in which the gradient and the differences agree least.
     *
     * @param row its row, from 0
     * @param column its column, from 0
     * @param given what the gradient says
     * @param estimated what the differences say
     * @param error their distance, relative to the size of the whole gradient
     */
    public record Finding(int row, int column, double given, double estimated, double error) {
        /** Says whether the error is at most 1e-5. */
        public boolean passes() {
            return error <= TOLERANCE;
        }

        @Override
        public String toString() {
            return "the gradient at (" + row + ", " + column + ") is " + given + ", and finite differences give "
                    + estimated;
        }
    }

    /** Checks a smooth part in one block, against the values of partial functions built afresh at each nearby point. */
    public static Finding check(SmoothPart part, Block block, Point point) {
        try (SmoothPart.Evaluator evaluator = part.open(1)) {
            Matrix gradient = unwritten(point.get(block));
            evaluator.partial(block, point).gradient(point.get(block), gradient);
            return check(x -> evaluator.partial(block, point.with(block, x)).value(x), point.get(block), gradient);
        }
    }

    /** Checks a penalty at x. */
    public static Finding check(SmoothPenalty penalty, Matrix x) {
        Matrix gradient = unwritten(x);
        penalty.gradient(x, gradient);
        return check(penalty::value, x, gradient);
    }

    /** Checks a coupling in the argument at an index. */
    public static Finding check(SmoothCoupling coupling, int index, List<Matrix> arguments) {
        Matrix gradient = unwritten(arguments.get(index));
        coupling.gradient(index, arguments, gradient);
        List<Matrix> moved = new ArrayList<>(arguments);
        ToDoubleFunction<Matrix> value = x -> {
            moved.set(index, x);
            return coupling.value(moved);
        };
        return check(value, arguments.get(index), gradient);
    }

    /** Checks that a matrix is the gradient of any function at x. */
    public static Finding check(ToDoubleFunction<Matrix> value, Matrix x, Matrix gradient) {
        if (gradient.rows() != x.rows() || gradient.columns() != x.columns()) {
            throw new InputException("the gradient is a " + gradient + ", but must have the shape of x, a " + x);
        }
        Differences differences = new Differences(value, x.copy(), gradient);
        Finding worst = differences.at(0, 0);
        for (int entry = 1; entry < x.values().length; entry++) {
            Finding finding = differences.at(entry % x.rows(), entry / x.rows());
            worst = finding.error > worst.error ? finding : worst;
        }
        return worst;
    }

    /** NaN shows up an entry that the gradient adds to, or leaves alone. */
    private static Matrix unwritten(Matrix like) {
        return Matrix.of(like.rows(), like.columns(), (row, column) -> Double.NaN);
    }

    private static final class Differences {
        private final ToDoubleFunction<Matrix> value;
        private final Matrix x;
        private final Matrix gradient;
        private final double centre;
        private final double length;
        private final double steepness;

        Differences(ToDoubleFunction<Matrix> value, Matrix x, Matrix gradient) {
            this.value = value;
            this.x = x;
            this.gradient = gradient;
            this.centre = value.applyAsDouble(x);
            this.length = largest(x) > 0 ? largest(x) : 1;
            this.steepness = largest(gradient);
        }

        private static double largest(Matrix matrix) {
            return Arrays.stream(matrix.values())
                    .filter(Double::isFinite)
                    .map(Math::abs)
                    .max()
                    .orElse(0);
        }

        Finding at(int row, int column) {
            double given = gradient.get(row, column);
            Finding best = new Finding(row, column, given, Double.NaN, Double.POSITIVE_INFINITY);
            double size = steepness;
            double step = LONGEST_STEP * length;
            for (int attempt = 0; attempt < 3 && !best.passes(); attempt++, step /= 100) {
                double ahead = valueAfter(row, column, step);
                double behind = valueAfter(row, column, -step);
                double estimated = (ahead - behind) / (2 * step);
                if (attempt == 0 && Double.isFinite(estimated)) {
                    // At a minimum the gradient has no size, so its change over the longest step stands in.
                    size = Math.max(size, Math.abs(ahead - 2 * centre + behind) / step);
                }
                double error =
                        given == estimated ? 0 : Math.abs(given - estimated) / Math.max(size, Math.abs(estimated));
                if (error < best.error || Double.isNaN(best.estimated)) {
                    best = new Finding(
                            row, column, given, estimated, Double.isNaN(error) ? Double.POSITIVE_INFINITY : error);
                }
            }
            return best;
        }

        private double valueAfter(int row, int column, double step) {
            double entry = x.get(row, column);
            x.set(row, column, entry + step);
            double result = value.applyAsDouble(x);
            x.set(row, column, entry);
            return result;
        }
    }
}
