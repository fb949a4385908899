package io.easap.api;

import java.util.OptionalDouble;

/**
 * A smooth part as a function of one block, with its other blocks held; the paper's Fᵢ. Its value is that of the whole
 * part, constants included.
 */
public interface PartialFunction {
    double value(Matrix x);

    /** Overwrites {@code out} with the gradient at x. */
    void gradient(Matrix x, Matrix out);

    /** Returns a Lipschitz constant of the gradient, the paper's μᵢ, where one is known. */
    default OptionalDouble lipschitz() {
        return OptionalDouble.empty();
    }

    /** Returns the paper's trace(H), which is at least the Lipschitz constant and is that constant by default. */
    default OptionalDouble trace() {
        return lipschitz();
    }
}
