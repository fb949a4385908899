package io.easap.constraints;

import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.Trait;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.PenaltyProvider;
import io.easap.couplings.Laplacian;
import java.util.Set;

/** {@code ‖X‖₁}, the sum of the magnitudes: {@link Laplacian} under the name that it has as a regulariser. */
public record L1() implements Penalty {
    private static final Laplacian MAGNITUDES = new Laplacian();

    @Override
    public double value(Matrix x) {
        return MAGNITUDES.value(x);
    }

    @Override
    public void prox(Matrix v, double step, Matrix out) {
        MAGNITUDES.prox(v, step, out);
    }

    @Override
    public Set<Trait> traits() {
        return MAGNITUDES.traits();
    }

    @Override
    public String name() {
        return "l1";
    }

    /** Provides {@code l1}. */
    public static final class Provider extends PenaltyProvider {

        public Provider() {
            super("l1", "sum of magnitudes: sets small entries to zero");
        }

        @Override
        protected Penalty create(Arguments arguments) {
            return new L1();
        }
    }
}
