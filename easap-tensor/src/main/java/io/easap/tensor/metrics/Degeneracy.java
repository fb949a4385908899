package io.easap.tensor.metrics;

import io.easap.api.Matrix;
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
        Matrix congruence = Factors.congruence(factors, factors);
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
