package io.easap.core.stepsizes;

import io.easap.api.InputException;
import io.easap.api.method.Memory;
import io.easap.api.method.StepsizeRule;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.Parameter;
import io.easap.api.plugin.StepsizeProvider;

/** The same τ for every block and sweep. Below a block's Lipschitz constant it may raise J. */
public record Constant(double tau) implements StepsizeRule {
    public Constant {
        if (!(tau > 0 && Double.isFinite(tau))) {
            throw new InputException("tau is " + tau + ", but must be positive and finite");
        }
    }

    @Override
    public Stepsize start(Memory memory) {
        return step -> tau;
    }

    /** Makes this known as {@code constant}. */
    public static final class Provider extends StepsizeProvider {
        private static final Parameter<Double> TAU = Parameter.number("tau", "τ, above 0");

        public Provider() {
            super("constant", "the same τ everywhere", TAU);
        }

        @Override
        protected StepsizeRule create(Arguments arguments) {
            return new Constant(arguments.get(TAU));
        }
    }
}
