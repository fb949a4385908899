package com.example.huber;

import io.easap.api.InputException;
import io.easap.api.method.Memory;
import io.easap.api.method.StepsizeRule;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.Parameter;
import io.easap.api.plugin.StepsizeProvider;

/** {@code τ = (1.1 + caution / (k + 1))·L} in sweep k: short steps at first, which then grow. */
public record WarmUp(double caution) implements StepsizeRule {
    public WarmUp {
        if (!(caution >= 0 && Double.isFinite(caution))) {
            throw new InputException("caution is " + caution + ", but must be finite and at least 0");
        }
    }

    @Override
    public Stepsize start(Memory memory) {
        return step -> {
            double lipschitz = step.lipschitz()
                    .orElseThrow(() -> new InputException("warm-up needs a Lipschitz constant for " + step.name()));
            // A flat function descends under any τ, but τ must be positive.
            return lipschitz == 0 ? 1 : (1.1 + caution / (step.sweep() + 1)) * lipschitz;
        };
    }

    /** Provides {@code warm-up}. */
    public static final class Provider extends StepsizeProvider {
        private static final Parameter<Double> CAUTION = Parameter.number(
                        "caution", "what the first τ adds, in units of L")
                .withDefault(3.0);

        public Provider() {
            super("warm-up", "short steps at first, which then grow", CAUTION);
        }

        @Override
        protected StepsizeRule create(Arguments arguments) {
            return new WarmUp(arguments.get(CAUTION));
        }
    }
}
