package io.easap.api;

import java.util.List;

/** A coupling whose gradient is Lipschitz continuous. */
public interface SmoothCoupling extends Coupling {
    /** Overwrites {@code out} with the gradient in the argument at {@code index}. */
    void gradient(int index, List<Matrix> arguments, Matrix out);

    /** Returns a Lipschitz constant of the gradient in all arguments together. */
    double lipschitz();

    /** Says whether H is a positive semidefinite quadratic form, which lets its blocks be solved together. */
    default boolean isQuadratic() {
        return false;
    }
}
