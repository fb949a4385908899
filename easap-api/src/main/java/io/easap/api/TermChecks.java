package io.easap.api;

/** The checks that all kinds of term make when they are built. */
final class TermChecks {
    private TermChecks() {}

    /** Refuses a weight that is not positive, runs the function's own check, and names the term in either error. */
    static void check(String term, double weight, Runnable ownCheck) {
        if (!(weight > 0 && Double.isFinite(weight))) {
            throw new InputException(term + ": weight is " + weight + ", but must be positive and finite");
        }
        try {
            ownCheck.run();
        } catch (InputException cause) {
            throw new InputException(term + ": " + cause.getMessage(), cause);
        }
    }
}
