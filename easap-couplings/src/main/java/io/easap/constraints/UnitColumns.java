package io.easap.constraints;

import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.Trait;
import java.util.Set;

/** The indicator of {@code ‖xᵣ‖ = 1} for every column xᵣ. */
public record UnitColumns() implements Penalty {
    private static final double ROUNDING = 1e-9;

    @Override
    public double value(Matrix x) {
        for (int column = 0; column < x.columns(); column++) {
            if (!(Math.abs(length(x, column) - 1) <= ROUNDING)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return 0;
    }

    @Override
    public void prox(Matrix v, double step, Matrix out) {
        for (int column = 0; column < v.columns(); column++) {
            double length = length(v, column);
            for (int row = 0; row < v.rows(); row++) {
                // All unit vectors are equally near to zero. The flat one also meets most other constraints.
                out.set(row, column, length == 0 ? 1 / Math.sqrt(v.rows()) : v.get(row, column) / length);
            }
        }
    }

    private static double length(Matrix x, int column) {
        double sum = 0;
        for (int row = 0; row < x.rows(); row++) {
            sum += x.get(row, column) * x.get(row, column);
        }
        return Math.sqrt(sum);
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.INDICATOR, Trait.COLUMNWISE);
    }

    @Override
    public String name() {
        return "unit-columns";
    }
}
