package com.example.huber;

import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.Trait;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.Parameter;
import io.easap.api.plugin.PenaltyProvider;
import java.util.Arrays;
import java.util.Set;

/** The sum over the entries d of {@code d²/2} where {@code |d| ≤ δ}, and else of {@code δ·(|d| − δ/2)}. */
public record Huber(double delta) implements Penalty {
    public Huber {
        if (!(delta > 0)) {
            throw new InputException("delta is " + delta + ", but must be positive");
        }
    }

    @Override
    public double value(Matrix x) {
        return Arrays.stream(x.values()).map(d -> clip(d) * (d - clip(d) / 2)).sum();
    }

    @Override
    public void prox(Matrix v, double step, Matrix out) {
        Arrays.setAll(out.values(), i -> {
            double d = v.values()[i];
            return Math.abs(d) <= delta * (1 + step) ? d / (1 + step) : d - step * clip(d);
        });
    }

    private double clip(double d) {
        return Math.max(-delta, Math.min(delta, d));
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.CONVEX, Trait.SEPARABLE);
    }

    /** Provides {@code huber}. */
    public static final class Provider extends PenaltyProvider {
        private static final Parameter<Double> DELTA = Parameter.number("delta", "where the square turns into a line");

        public Provider() {
            super("huber", "squares small entries, and charges large ones by their size", DELTA);
        }

        @Override
        protected Penalty create(Arguments arguments) {
            return new Huber(arguments.get(DELTA));
        }
    }
}
