package io.easap.constraints;

import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.Trait;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.PenaltyProvider;
import java.util.Set;

/** {@code Σ |xᵢ₊₁ − xᵢ|} down each column. Its prox is exact, and takes linear time. */
public record TotalVariation() implements Penalty {
    @Override
    public double value(Matrix x) {
        double sum = 0;
        for (Line column : Along.COLUMNS.lines(x)) {
            for (int i = 1; i < column.size(); i++) {
                sum += Math.abs(column.get(i) - column.get(i - 1));
            }
        }
        return sum;
    }

    @Override
    public void prox(Matrix v, double step, Matrix out) {
        out.copyFrom(v);
        FusedLasso lasso = new FusedLasso(v.rows(), step);
        Along.COLUMNS.lines(out).forEach(lasso::solve);
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.CONVEX, Trait.COLUMNWISE);
    }

    @Override
    public String name() {
        return "total-variation";
    }

    /** Provides {@code total-variation}. */
    public static final class Provider extends PenaltyProvider {

        public Provider() {
            super("total-variation", "sum of absolute differences down each column: for flat stretches and jumps");
        }

        @Override
        protected Penalty create(Arguments arguments) {
            return new TotalVariation();
        }
    }
}
