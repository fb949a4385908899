package io.easap.couplings;

import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.Trait;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.PenaltyProvider;
import io.easap.couplings.internal.WaterFilling;
import java.util.Set;

/** {@code max |dᵢⱼ|}, the largest magnitude in the whole matrix. Its prox cuts off the peaks at one level. */
public record MaxNorm() implements Penalty {
    @Override
    public double value(Matrix x) {
        double largest = 0;
        for (double entry : x.values()) {
            largest = Math.max(largest, Math.abs(entry));
        }
        return largest;
    }

    @Override
    public void prox(Matrix v, double step, Matrix out) {
        double[] source = v.values();
        double[] target = out.values();
        double top = value(v);
        for (int i = 0; i < source.length; i++) {
            target[i] = top - Math.abs(source[i]);
        }
        // What is cut off is the projection on the ℓ1 ball whose radius is the step.
        double level = Math.max(0, top - WaterFilling.level(target, 0, 1, target.length, step));
        for (int i = 0; i < source.length; i++) {
            target[i] = Math.max(-level, Math.min(level, source[i]));
        }
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.CONVEX);
    }

    @Override
    public String name() {
        return "linf";
    }

    /** Provides {@code linf}. */
    public static final class Provider extends PenaltyProvider {

        public Provider() {
            super("linf", "largest magnitude: for differences within a bound");
        }

        @Override
        protected Penalty create(Arguments arguments) {
            return new MaxNorm();
        }
    }
}
