package io.easap.api.method;

import java.util.OptionalDouble;

/** Chooses the paper's τ, the inverse of a step's length. The rule is immutable, and each block has its own state. */
@FunctionalInterface
public interface StepsizeRule {
    /** Returns fresh state for one block in one run. */
    Stepsize start(Memory memory);

    /** The stepsize of one block. */
    @FunctionalInterface
    interface Stepsize {
        /** Returns a positive τ for the step. */
        double tau(Step step);
    }

    /** A proximal gradient step that is about to be taken. */
    interface Step {
        /** Returns the name of the block, for messages. */
        String name();

        /** Returns the paper's k, which counts sweeps from 0. */
        int sweep();

        /** Returns the Lipschitz constant of the partial gradient, where the smooth part knows one. */
        OptionalDouble lipschitz();

        /** Returns the paper's trace(H), where the smooth part knows it. */
        OptionalDouble trace();

        /**
         * Tries the step with this τ, and says whether the smooth part stays under its model
         * {@code f + ⟨∇f, d⟩ + τ/2·‖d‖²}. If so, the step does not raise J.
         */
        boolean descends(double tau);
    }
}
