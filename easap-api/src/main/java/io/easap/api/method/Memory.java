package io.easap.api.method;

/** Where a method or a stepsize keeps what it carries between sweeps, so that snapshots hold it. */
@FunctionalInterface
public interface Memory {
    /**
     * Returns the array of that name: zeros in a new run, and what it last held in a resumed one. Ask for it once, and
     * write to it in place.
     */
    double[] slot(String name, int length);

    /** Returns a part of this memory whose names clash with no other part's. */
    default Memory within(String scope) {
        return (name, length) -> slot(scope + "/" + name, length);
    }
}
