package io.easap.tensor.fusion;

import io.easap.api.Iteration;
import io.easap.api.Matrix;
import io.easap.api.Stop;
import io.easap.tensor.Tensor;
import io.easap.tensor.fusion.internal.Cube;
import java.util.List;
import java.util.Map;

/** The sharp cube, and how it was made. */
public final class Fused {
    private final FusionMethod method;
    private final Map<Setting, Double> settings;
    private final List<Iteration> history;
    private final Stop stop;
    private final Matrix response;
    private final List<Integer> deadBands;
    private final List<String> warnings;
    private final double hsiExplained;
    private final double msiExplained;
    private final Tensor cube;

    Fused(FusionMethod method, Prepared images, Cube estimate, Job job) {
        this.method = method;
        this.settings = job.settings();
        this.history = job.history();
        this.stop = job.stop();
        this.response = images.response();
        this.deadBands = images.deadBands();
        this.warnings = images.warnings();
        this.hsiExplained = images.explainedOfHsi(estimate);
        this.msiExplained = images.explainedOfMsi(estimate);
        this.cube = images.finish(estimate);
    }

    /** Returns the cube itself, not a copy: the MSI's rows and columns by the HSI's bands, in the HSI's units. */
    public Tensor cube() {
        return cube;
    }

    public FusionMethod method() {
        return method;
    }

    /** Returns each of the method's settings, as given or picked. Of ranks picked tile by tile it has the largest. */
    public Map<Setting, Double> settings() {
        return settings;
    }

    /** Returns the solver's sweeps, summed over the tiles. A closed form has none. */
    public List<Iteration> history() {
        return history;
    }

    /** Returns why the solver stopped. A closed form counts as converged. */
    public Stop stop() {
        return stop;
    }

    /** Returns a copy of Pm, as it was given or estimated. */
    public Matrix response() {
        return response.copy();
    }

    /**
     * Returns the HSI's bands that were left out of the fit, from 0. An empty one is interpolated in the cube, and a
     * constant one keeps its value.
     */
    public List<Integer> deadBands() {
        return deadBands;
    }

    /** Returns the reasons to distrust the cube or parts of it, as sentences. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns {@code 1 − residual² / data²} of the HSI, over its pixels with data. */
    public double hsiExplained() {
        return hsiExplained;
    }

    /** Returns the same of the MSI. */
    public double msiExplained() {
        return msiExplained;
    }
}
