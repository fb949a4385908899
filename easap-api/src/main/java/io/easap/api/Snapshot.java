package io.easap.api;

import java.util.List;
import java.util.Map;

/**
 * All that a run needs to go on from the end of a sweep, bit for bit.
 *
 * @param point the iterate
 * @param history the rows so far
 * @param memory what the method and the stepsizes carry between sweeps, by name
 */
public record Snapshot(Point point, List<Iteration> history, Map<String, double[]> memory) {}
