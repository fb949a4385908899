package io.easap.core.stepsizes;

import io.easap.api.method.Memory;
import io.easap.api.method.StepsizeRule;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.StepsizeProvider;

/** {@code τ = trace(H) + k} in sweep k, counted from 0: the rule of the paper's synthetic experiment. */
public final class TracePlusK implements StepsizeRule {
    @Override
    public Stepsize start(Memory memory) {
        return step -> Known.positive(Known.require(step.trace(), "trace-plus-k", step) + step.sweep());
    }

    /** Makes this known as {@code trace-plus-k}. */
    public static final class Provider extends StepsizeProvider {
        public Provider() {
            super("trace-plus-k", "τ = trace(H) + k in sweep k");
        }

        @Override
        protected StepsizeRule create(Arguments arguments) {
            return new TracePlusK();
        }
    }
}
