package io.easap.tensor.metrics;

import io.easap.api.Matrix;
import io.easap.internal.kernel.Products;
import java.util.ArrayList;
import java.util.List;

/**
 * Two components that nearly cancel each other. Such pairs grow without bound where the data has no best fit at the
 * rank.
 *
 * @param first a component, from 0
 * @param second a later one
 * @param congruence the cosine between the two rank-one tensors, which is near −1
 */
public record Degeneracy(int first, int second, double congruence) {
    private static final double LIMIT = -0.85;

    /** Returns the pairs of components whose congruence is below −0.85. */
    public static List<Degeneracy> find(List<Matrix> factors) {
        int rank = factors.get(0).columns();
        Matrix congruence = Matrix.of(rank, rank, (r, s) -> 1);
        for (Matrix factor : factors) {
            Matrix gram = Products.transposeTimes(factor, factor);
            for (int s = 0; s < rank; s++) {
                for (int r = 0; r < s; r++) {
                    double lengths = Math.sqrt(gram.get(r, r)) * Math.sqrt(gram.get(s, s));
                    congruence.set(r, s, lengths > 0 ? congruence.get(r, s) * gram.get(r, s) / lengths : 0);
                }
            }
        }
        List<Degeneracy> pairs = new ArrayList<>();
        for (int r = 0; r < rank; r++) {
            for (int s = r + 1; s < rank; s++) {
                if (congruence.get(r, s) < LIMIT) {
                    pairs.add(new Degeneracy(r, s, congruence.get(r, s)));
                }
            }
        }
        return List.copyOf(pairs);
    }
}
