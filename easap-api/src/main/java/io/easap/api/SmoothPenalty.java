package io.easap.api;

/** A penalty whose gradient is Lipschitz continuous. */
public interface SmoothPenalty extends Penalty {
    /** Overwrites {@code out} with the gradient at x. */
    void gradient(Matrix x, Matrix out);

    /** Returns a Lipschitz constant of the gradient. */
    double lipschitz();
}
