package io.easap.tensor.metrics;

import io.easap.api.Matrix;
import io.easap.tensor.Contractions;
import io.easap.tensor.TensorData;
import java.util.List;
import java.util.stream.IntStream;

/** {@code ‖data − model‖² / ‖data‖²} over the observed entries: the paper's Relerr, which takes no square root. */
public final class RelativeError {
    private RelativeError() {}

    /** Returns the error of one CP model. On data that is all zero it is 0 for an exact model, and else +∞. */
    public static double of(TensorData data, List<Matrix> factors) {
        int rank = Factors.rankFor(data.shape(), "the data", factors);
        try (Contractions contractions = data.open(rank, 1)) {
            double residual = contractions.squaredResidual(factors);
            return residual == 0 ? 0 : residual / data.squaredNorm();
        }
    }

    /** Returns the mean of the errors of several data sets, each with its own model. */
    public static double across(List<? extends TensorData> data, List<List<Matrix>> models) {
        Factors.requirePairs(models, data, "data sets");
        return IntStream.range(0, data.size())
                        .mapToDouble(set -> of(data.get(set), models.get(set)))
                        .sum()
                / data.size();
    }
}
