package io.easap.api.method;

import io.easap.api.Block;
import io.easap.api.Point;
import io.easap.api.Problem;
import io.easap.api.Term;
import java.util.List;

/** What a {@link Method} works with: the state of one run, and the steps from which sweeps are built. */
public interface Run {
    Problem problem();

    /** Returns the live iterate. */
    Point point();

    Memory memory();

    /** Returns the paper's k, which counts sweeps from 0. */
    int sweep();

    /** Returns J at the live iterate. */
    double objective();

    /** Returns J as it was before this sweep. */
    double lastObjective();

    /** Returns the free blocks, in the largest groups that can be solved together. A block with no link is alone. */
    List<List<Block>> groups();

    /**
     * Prepares the paper's step on some blocks of one smooth part: a gradient step on that part with the solver's
     * stepsize rule, then the prox of all terms with the other blocks held. Prepare it once in a run.
     */
    Runnable gradientStep(List<Block> blocks);

    /**
     * Prepares a step that minimises the blocks' smooth parts plus those of the given terms that depend on the blocks,
     * with all other blocks held. It never raises that sum. Prepare it once in a run.
     */
    ExactStep exactStep(List<Block> blocks, List<Term> terms);

    /** Prepares a step that moves scale between the blocks of multilinear parts, wherever that lowers the terms. */
    Runnable rescalingStep();

    /** Moves the live iterate on by {@code weight·(iterate − previous)}, and then back onto the constraints. */
    void extrapolate(Point previous, double weight);

    /** A step that solves for some blocks. */
    interface ExactStep {
        void take();

        /** Takes the step with {@code τ/2·‖x − centre‖²} added for each of its blocks. */
        void take(double tau, Point centre);

        /** Returns the mean curvature of the smooth parts in these blocks, as a scale for τ. */
        double curvature();
    }
}
