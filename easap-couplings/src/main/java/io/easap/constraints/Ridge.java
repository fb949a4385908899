package io.easap.constraints;

import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.SmoothPenalty;
import io.easap.api.Trait;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.PenaltyProvider;
import io.easap.couplings.Gauss;
import java.util.Set;

/** {@code ‖X‖²}, the sum of the squared entries: {@link Gauss} under the name that it has as a regulariser. */
public record Ridge() implements SmoothPenalty {
    private static final Gauss SQUARES = new Gauss();

    @Override
    public double value(Matrix x) {
        return SQUARES.value(x);
    }

    @Override
    public void prox(Matrix v, double step, Matrix out) {
        SQUARES.prox(v, step, out);
    }

    @Override
    public void gradient(Matrix x, Matrix out) {
        SQUARES.gradient(x, out);
    }

    @Override
    public double lipschitz() {
        return SQUARES.lipschitz();
    }

    @Override
    public Set<Trait> traits() {
        return SQUARES.traits();
    }

    @Override
    public String name() {
        return "ridge";
    }

    /** Provides {@code ridge}. */
    public static final class Provider extends PenaltyProvider {

        public Provider() {
            super("ridge", "sum of squares: keeps entries small");
        }

        @Override
        protected Penalty create(Arguments arguments) {
            return new Ridge();
        }
    }
}
