package io.easap.core.methods;

import io.easap.api.Problem;
import io.easap.api.method.Method;
import io.easap.api.method.Run;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.MethodProvider;
import java.util.List;

/**
 * ASAP, by Nikolova and Tan: as {@link Easap}, but all blocks of a smooth part step at once. Their Lipschitz constants
 * add up, as do their traces. For CP that sum is a good guess but no bound, so only backtracking ensures descent.
 */
public final class Asap implements Method {
    @Override
    public Runnable start(Run run) {
        Problem problem = run.problem();
        List<Runnable> steps = problem.parts().stream()
                .map(part -> part.blocks().stream()
                        .filter(block -> !problem.isFixed(block))
                        .toList())
                .filter(side -> !side.isEmpty())
                .map(run::gradientStep)
                .toList();
        return () -> steps.forEach(Runnable::run);
    }

    /** Makes this known as {@code asap}. */
    public static final class Provider extends MethodProvider {
        public Provider() {
            super("asap", "a gradient step and a prox for each whole smooth part");
        }

        @Override
        protected Method create(Arguments arguments) {
            return new Asap();
        }
    }
}
