package io.easap.constraints;

import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.SmoothPenalty;
import io.easap.api.Trait;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.PenaltyProvider;
import java.util.Set;

/** {@code Σ (xᵢ₊₁ − xᵢ)²} down each column. Its prox solves a tridiagonal system in linear time. */
public record Smoothness() implements SmoothPenalty {
    @Override
    public double value(Matrix x) {
        double sum = 0;
        for (Line column : Along.COLUMNS.lines(x)) {
            for (int i = 1; i < column.size(); i++) {
                double rise = column.get(i) - column.get(i - 1);
                sum += rise * rise;
            }
        }
        return sum;
    }

    @Override
    public void prox(Matrix v, double step, Matrix out) {
        // Elimination in terms of weighted means. Its pivots cannot cancel, however large the step.
        double[] weight = new double[v.rows()];
        double[] follow = new double[v.rows()];
        double carried = 0;
        for (int i = 0; i < weight.length; i++) {
            weight[i] = 1 + carried;
            follow[i] = 1 / (1 + weight[i] / (2 * step));
            carried = weight[i] * follow[i];
        }
        out.copyFrom(v);
        for (Line column : Along.COLUMNS.lines(out)) {
            for (int i = 1; i < column.size(); i++) {
                column.set(i, (column.get(i) + (weight[i] - 1) * column.get(i - 1)) / weight[i]);
            }
            for (int i = column.size() - 2; i >= 0; i--) {
                column.set(i, (1 - follow[i]) * column.get(i) + follow[i] * column.get(i + 1));
            }
        }
    }

    @Override
    public void gradient(Matrix x, Matrix out) {
        for (int column = 0; column < x.columns(); column++) {
            double before = 0;
            for (int row = 0; row < x.rows(); row++) {
                double after = row + 1 < x.rows() ? x.get(row + 1, column) - x.get(row, column) : 0;
                out.set(row, column, 2 * (before - after));
                before = after;
            }
        }
    }

    @Override
    public double lipschitz() {
        return 8;
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.CONVEX, Trait.COLUMNWISE, Trait.QUADRATIC);
    }

    @Override
    public String name() {
        return "smoothness";
    }

    /** Provides {@code smoothness}. */
    public static final class Provider extends PenaltyProvider {

        public Provider() {
            super("smoothness", "sum of squared differences down each column: for smooth curves");
        }

        @Override
        protected Penalty create(Arguments arguments) {
            return new Smoothness();
        }
    }
}
