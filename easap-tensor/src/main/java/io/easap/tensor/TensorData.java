package io.easap.tensor;

/**
 * A tensor to be decomposed, wherever its entries live: in an array, in a list of coordinates, or on a cluster. Entries
 * may be missing, and all sums are over the observed ones.
 */
public interface TensorData {
    /** Returns a new array with the length of each mode. There are from 2 to 8 modes. */
    int[] shape();

    /**
     * Returns the number of observed entries. It is a double because a sparse tensor can have more than a long holds.
     */
    double observed();

    /** Says whether no entry is missing. */
    boolean isComplete();

    /** Returns the sum of the squares of the observed entries. It is infinite if an entry is. */
    double squaredNorm();

    /** Returns the number of entries that one pass over the data reads, as a measure of its cost. */
    long stored();

    /** Returns a hash of the shape and the entries, by which a checkpoint or a summary knows its data again. */
    long fingerprint();

    /** Opens the passes of one run at a rank, on up to the given number of threads. */
    Contractions open(int rank, int threads);
}
