package io.easap.couplings;

import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.Trait;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.PenaltyProvider;
import java.util.Arrays;
import java.util.Set;

/** The indicator of {@code D = 0}: the hard coupling {@code A = P·B}. */
public record Equal() implements Penalty {
    @Override
    public double value(Matrix x) {
        for (double entry : x.values()) {
            if (entry != 0) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return 0;
    }

    @Override
    public void prox(Matrix v, double step, Matrix out) {
        Arrays.fill(out.values(), 0);
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.CONVEX, Trait.INDICATOR, Trait.SEPARABLE, Trait.EQUALITY);
    }

    @Override
    public String name() {
        return "equal";
    }

    /** Provides {@code equal}. */
    public static final class Provider extends PenaltyProvider {

        public Provider() {
            super("equal", "no difference at all: a hard coupling");
        }

        @Override
        protected Penalty create(Arguments arguments) {
            return new Equal();
        }
    }
}
