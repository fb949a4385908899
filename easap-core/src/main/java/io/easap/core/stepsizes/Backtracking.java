package io.easap.core.stepsizes;

import io.easap.api.method.Memory;
import io.easap.api.method.StepsizeRule;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.StepsizeProvider;
import io.easap.core.internal.run.Search;

/**
 * Doubles τ until the step descends, and so needs no Lipschitz constant. Each block begins a little below its own last
 * τ, so that its steps can grow again.
 */
public final class Backtracking implements StepsizeRule {
    private static final double RELAXATION = 0.8;

    /** A block at rest passes every test, so its τ must not sink for ever. */
    private static final double FLOOR = 1e-12;

    @Override
    public Stepsize start(Memory memory) {
        double[] last = memory.slot("last", 1);
        double[] largest = memory.slot("largest", 1);
        return step -> {
            last[0] = last[0] == 0
                    ? Search.first(step::descends)
                    : Search.upwards(Math.max(RELAXATION * last[0], FLOOR * largest[0]), step::descends);
            largest[0] = Math.max(largest[0], last[0]);
            return last[0];
        };
    }

    /** Makes this known as {@code backtracking}. */
    public static final class Provider extends StepsizeProvider {
        public Provider() {
            super("backtracking", "doubles τ until the step descends; needs no Lipschitz constant");
        }

        @Override
        protected StepsizeRule create(Arguments arguments) {
            return new Backtracking();
        }
    }
}
