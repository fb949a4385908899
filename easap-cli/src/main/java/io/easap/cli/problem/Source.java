package io.easap.cli.problem;

import io.easap.io.LabelledArray;
import java.util.List;
import java.util.Optional;
import io.easap.tensor.TensorData;

/**
 * The entries of a data set, as read.
 *
 * @param array the same entries with their labels, where they are a dense array in memory
 * @param notes what was assumed in reading, as sentences
 */
public record Source(TensorData tensor, Optional<LabelledArray> array, List<String> notes) {
    public static Source of(LabelledArray array) {
        return new Source(array.tensor(), Optional.of(array), array.notes());
    }

    /** Returns the labels of a mode, counted from 0. */
    public Optional<List<String>> labels(int mode) {
        return array.flatMap(dense -> dense.labels(mode));
    }
}
