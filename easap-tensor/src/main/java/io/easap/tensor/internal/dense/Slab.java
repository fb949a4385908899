package io.easap.tensor.internal.dense;

/**
 * The columns {@code from} to {@code to} of a partial product. They are a sum of terms that stand side by side in the
 * strips, because threads that share one long sum each need a place of their own.
 */
record Slab(Strips strips, int terms, int from, int to) {
    /** Returns where in the strips a term has a column of the partial product. */
    int column(int term, int column) {
        return term * (to - from) + (column - from);
    }
}
