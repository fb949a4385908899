package io.easap.constraints;

import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.Trait;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.PenaltyProvider;
import java.util.Set;

/** The indicator of {@code xᵢⱼ ≥ 0}. It forgives nothing, so a result holds no negative entry, however small. */
public record Nonnegative() implements Penalty {
    @Override
    public double value(Matrix x) {
        for (double entry : x.values()) {
            if (!(entry >= 0)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return 0;
    }

    @Override
    public void prox(Matrix v, double step, Matrix out) {
        double[] source = v.values();
        double[] target = out.values();
        for (int i = 0; i < source.length; i++) {
            target[i] = Math.max(0, source[i]);
        }
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.CONVEX, Trait.INDICATOR, Trait.SEPARABLE);
    }

    @Override
    public String name() {
        return "nonnegative";
    }

    /** Provides {@code nonnegative}. */
    public static final class Provider extends PenaltyProvider {

        public Provider() {
            super("nonnegative", "no entry is negative");
        }

        @Override
        protected Penalty create(Arguments arguments) {
            return new Nonnegative();
        }
    }
}
