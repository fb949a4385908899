package io.easap.tensor.cp;

import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.tensor.Contractions;
import io.easap.tensor.TensorData;
import java.util.Arrays;
import java.util.List;

/** A named tensor that has been checked, with the sums that each take a pass over it. */
record Observed(String name, TensorData tensor, double count, boolean complete, double squaredNorm) {
    static Observed of(String name, TensorData tensor) {
        if (name.isBlank() || name.contains(":")) {
            throw new InputException(
                    "a data set is named \"" + name + "\", but a name must not be blank or hold a colon");
        }
        Observed data = new Observed(name, tensor, tensor.observed(), tensor.isComplete(), tensor.squaredNorm());
        if (!Double.isFinite(data.squaredNorm)) {
            throw new InputException(data + " holds an infinity, or values whose squares overflow. Entries must be"
                    + " finite; a missing one is NaN");
        }
        if (data.count == 0) {
            throw new InputException(data + " has no observed entry: all are missing");
        }
        return data;
    }

    /** Returns the number of entries, the missing ones too. */
    double size() {
        return Arrays.stream(tensor.shape()).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    double squaredResidual(List<Matrix> factors, int threads) {
        try (Contractions contractions = tensor.open(factors.get(0).columns(), threads)) {
            return contractions.squaredResidual(factors);
        }
    }

    /** Returns {@code 1 − residual² / data²}. All-zero data is explained by a model that is zero too. */
    double explained(double squaredResidual) {
        return squaredNorm > 0 ? 1 - squaredResidual / squaredNorm : squaredResidual < 1e-30 ? 1 : 0;
    }

    @Override
    public String toString() {
        return "data set \"" + name + "\"";
    }
}
