package io.easap.tensor.internal.dense;

import io.easap.api.Matrix;

/**
 * The entrywise products of all pairs of a factor's columns, with the squares first. The Gram matrices of the rows of
 * an incomplete tensor are the MTTKRP of its pattern with such factors.
 */
final class Pairs {
    private Pairs() {}

    static int count(int rank) {
        return rank * (rank + 1) / 2;
    }

    /** Writes the pairs of a factor to a single strip. */
    static void load(Strips pairs, Matrix factor) {
        int rank = factor.columns();
        double[] values = pairs.values(0);
        for (int i = 0; i < factor.rows(); i++) {
            int first = i * pairs.step(0);
            int at = first + rank;
            for (int r = 0; r < rank; r++) {
                double entry = factor.get(i, r);
                values[first + r] = entry * entry;
                for (int s = 0; s < r; s++) {
                    values[at++] = entry * factor.get(i, s);
                }
            }
        }
    }

    /** Spreads each column of a single strip over a symmetric matrix. The matrices stand side by side. */
    static void store(Strips pairs, Matrix grams) {
        int rank = grams.rows();
        double[] values = pairs.values(0);
        for (int i = 0; i < grams.columns() / rank; i++) {
            int first = i * pairs.step(0);
            int at = first + rank;
            for (int r = 0; r < rank; r++) {
                grams.set(r, r + i * rank, values[first + r]);
                for (int s = 0; s < r; s++) {
                    grams.set(s, r + i * rank, values[at]);
                    grams.set(r, s + i * rank, values[at++]);
                }
            }
        }
    }
}
