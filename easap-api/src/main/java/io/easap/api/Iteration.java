package io.easap.api;

/**
 * One row of a run's history.
 *
 * @param number the sweeps done so far, so 0 for the start
 * @param objective J after the sweep
 * @param step the length {@code ‖z⁺ − z‖} of the sweep
 * @param seconds the time since the run began
 */
public record Iteration(int number, double objective, double step, double seconds) {}
