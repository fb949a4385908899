package io.easap.examples.plugins;

import io.easap.api.method.Method;
import io.easap.api.method.Run;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Algorithm 1, with the blocks in reverse order in every other sweep. */
record BackAndForth() implements Method {
    @Override
    public Runnable start(Run run) {
        List<Runnable> forth = run.problem().freeBlocks().stream()
                .map(block -> run.gradientStep(List.of(block)))
                .toList();
        List<Runnable> back = new ArrayList<>(forth);
        Collections.reverse(back);
        return () -> (run.sweep() % 2 == 0 ? forth : back).forEach(Runnable::run);
    }
}
