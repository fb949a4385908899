package io.easap.core.stepsizes;

import io.easap.api.InputException;
import io.easap.api.method.StepsizeRule;
import java.util.OptionalDouble;

/** Reads a constant that a rule needs from a step. */
final class Known {
    private Known() {}

    static double require(OptionalDouble constant, String rule, StepsizeRule.Step step) {
        return constant.orElseThrow(() -> new InputException("the stepsize rule " + rule
                + " needs a Lipschitz constant, but the smooth part of block " + step.name()
                + " gives none. Use the rule backtracking"));
    }

    /** A function with no curvature descends under any τ, but τ must not be 0. */
    static double positive(double tau) {
        return tau == 0 ? 1 : tau;
    }
}
