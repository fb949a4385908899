package io.easap.core.stepsizes;

import io.easap.api.method.Memory;
import io.easap.api.method.StepsizeRule;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.StepsizeProvider;

/** {@code τ = trace(H)}, the rule of the paper's hyperspectral experiment. */
public final class Trace implements StepsizeRule {
    @Override
    public Stepsize start(Memory memory) {
        return step -> Known.positive(Known.require(step.trace(), "trace", step));
    }

    /** Makes this known as {@code trace}. */
    public static final class Provider extends StepsizeProvider {
        public Provider() {
            super("trace", "τ = trace(H)");
        }

        @Override
        protected StepsizeRule create(Arguments arguments) {
            return new Trace();
        }
    }
}
