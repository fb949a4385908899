package io.easap.tensor.internal;

import io.easap.api.Matrix;
import io.easap.internal.kernel.Products;
import java.util.List;
import java.util.stream.IntStream;

/** The Gram matrix of a Khatri-Rao product, which is the Hadamard product of its factors' own. */
public final class KhatriRaoGram {
    private KhatriRaoGram() {}

    /** Returns that of all factors but the skipped one. */
    public static Matrix of(List<Matrix> factors, int skipped) {
        return IntStream.range(0, factors.size())
                .filter(mode -> mode != skipped)
                .mapToObj(mode -> Products.transposeTimes(factors.get(mode), factors.get(mode)))
                .reduce((a, b) -> Matrix.of(a.rows(), a.columns(), (r, s) -> a.get(r, s) * b.get(r, s)))
                .orElseThrow();
    }
}
