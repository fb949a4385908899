package io.easap.constraints;

import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.Trait;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.PenaltyProvider;
import java.util.Set;

/** The indicator of {@code xᵢⱼ ≥ 0}. It forgives nothing, so a result holds no negative entry, however small. */
public record Nonnegative() implements Penalty {
    private static final Box ORTHANT = new Box(0, Double.POSITIVE_INFINITY);

    @Override
    public double value(Matrix x) {
        return ORTHANT.value(x);
    }

    @Override
    public void prox(Matrix v, double step, Matrix out) {
        ORTHANT.prox(v, step, out);
    }

    @Override
    public Set<Trait> traits() {
        return ORTHANT.traits();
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
