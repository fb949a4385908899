package io.easap.tensor;

import io.easap.api.Matrix;
import java.util.List;

/**
 * The passes over one tensor that a CP run makes. One thread at a time calls it. Modes count from 0, and the factors
 * are those of all modes. The bits of each result depend on the factors alone, not on earlier calls or on the threads.
 */
public interface Contractions extends AutoCloseable {
    /**
     * Overwrites {@code out}, which is I×R, with the mode's unfolding times the Khatri-Rao product of the other
     * factors. Missing entries count as zero.
     */
    void mttkrp(int mode, List<Matrix> factors, Matrix out);

    /**
     * Overwrites {@code out}, which is R×(R·I), with a Gram matrix for each index of the mode: the sum of hᵀh over the
     * rows h of the other factors' Khatri-Rao product whose entry is observed. It is called only on incomplete data.
     */
    void rowGrams(int mode, List<Matrix> factors, Matrix out);

    /** Returns the sum of the squared differences between the data and the CP model, added up entry by entry. */
    double squaredResidual(List<Matrix> factors);

    @Override
    void close();
}
