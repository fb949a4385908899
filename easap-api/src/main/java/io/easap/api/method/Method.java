package io.easap.api.method;

import io.easap.api.InputException;

/**
 * An algorithm: what one sweep does. The solver's driver counts, stops and reports for all methods. A method is
 * immutable, and keeps the state of a run in that run's {@link Memory}.
 */
@FunctionalInterface
public interface Method {
    /**
     * Prepares a run, and returns its sweep, which moves the run's point in place.
     *
     * @throws InputException if the method cannot solve the problem, with the reason
     */
    Runnable start(Run run);
}
