package io.easap.tensor.cp;

import io.easap.api.Result;
import io.easap.api.Snapshot;
import java.util.List;
import java.util.Optional;

/**
 * All that a fit needs to go on.
 *
 * @param weights the weight of each data set, in order
 * @param finished the objective at which each earlier start ended
 * @param best the best of those starts, if there is one
 * @param current the state of the start that is running
 */
public record FitCheckpoint(List<Double> weights, List<Double> finished, Optional<Result> best, Snapshot current) {}
