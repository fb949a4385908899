package io.easap.couplings;

import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.SmoothPenalty;
import io.easap.api.Trait;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.PenaltyProvider;
import java.util.Set;

/** {@code ‖D‖²}, the sum of the squared entries. It is the paper's hybrid Gauss coupling. */
public record Gauss() implements SmoothPenalty {
    @Override
    public double value(Matrix x) {
        return x.dot(x);
    }

    @Override
    public void prox(Matrix v, double step, Matrix out) {
        out.copyFrom(v);
        out.scale(1 / (1 + 2 * step));
    }

    @Override
    public void gradient(Matrix x, Matrix out) {
        out.copyFrom(x);
        out.scale(2);
    }

    @Override
    public double lipschitz() {
        return 2;
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.CONVEX, Trait.SEPARABLE, Trait.QUADRATIC);
    }

    @Override
    public String name() {
        return "gauss";
    }

    /** Provides {@code gauss}. */
    public static final class Provider extends PenaltyProvider {

        public Provider() {
            super("gauss", "sum of squares: for small differences everywhere");
        }

        @Override
        protected Penalty create(Arguments arguments) {
            return new Gauss();
        }
    }
}
