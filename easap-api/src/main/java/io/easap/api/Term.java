package io.easap.api;

import java.util.List;

/** One summand of the paper's H: a weight times a function of some blocks. */
public sealed interface Term permits Constraint, Link, Tie {
    /** Returns the blocks on which the term depends. */
    List<Block> blocks();

    /** Returns the positive factor in front of the function, the paper's μ. */
    double weight();
}
