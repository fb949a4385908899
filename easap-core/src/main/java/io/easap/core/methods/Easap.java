package io.easap.core.methods;

import io.easap.api.method.Method;
import io.easap.api.method.Run;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.MethodProvider;
import java.util.List;

/** The paper's Algorithm 1: for each block in turn, a gradient step on its smooth part and a prox step on H. */
public final class Easap implements Method {
    @Override
    public Runnable start(Run run) {
        List<Runnable> steps = run.problem().freeBlocks().stream()
                .map(block -> run.gradientStep(List.of(block)))
                .toList();
        return () -> steps.forEach(Runnable::run);
    }

    /** Makes this known as {@code easap}. */
    public static final class Provider extends MethodProvider {
        public Provider() {
            super("easap", "the paper's Algorithm 1: a gradient step and a prox for each block");
        }

        @Override
        protected Method create(Arguments arguments) {
            return new Easap();
        }
    }
}
