package io.easap.api;

/** Watches a run, on the run's thread. A listener of a solver that threads share must be safe for them. */
@FunctionalInterface
public interface Listener {
    /** Is called at the start of a run, and after each sweep. */
    void onIteration(Progress progress);

    /** The state of a run, valid during one call of a listener. */
    interface Progress {
        Iteration iteration();

        /** Returns the live iterate, which must not be written to. */
        Point point();

        /** Returns a copy of the whole state, from which a solver can resume. */
        Snapshot snapshot();

        /** Ends the run before the next sweep. */
        void stop();
    }
}
