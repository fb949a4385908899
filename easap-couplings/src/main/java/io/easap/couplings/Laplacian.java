package io.easap.couplings;

import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.Trait;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.PenaltyProvider;
import java.util.Set;

/** {@code ‖D‖₁}, the sum of the entries' magnitudes. Its prox is soft thresholding. */
public record Laplacian() implements Penalty {
    @Override
    public double value(Matrix x) {
        double sum = 0;
        for (double entry : x.values()) {
            sum += Math.abs(entry);
        }
        return sum;
    }

    @Override
    public void prox(Matrix v, double step, Matrix out) {
        double[] source = v.values();
        double[] target = out.values();
        for (int i = 0; i < source.length; i++) {
            target[i] = source[i] - Math.max(-step, Math.min(step, source[i]));
        }
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.CONVEX, Trait.SEPARABLE);
    }

    @Override
    public String name() {
        return "laplacian";
    }

    /** Provides {@code laplacian}. */
    public static final class Provider extends PenaltyProvider {

        public Provider() {
            super("laplacian", "sum of magnitudes: for a few large differences");
        }

        @Override
        protected Penalty create(Arguments arguments) {
            return new Laplacian();
        }
    }
}
