package io.easap.spark;

import io.easap.api.Matrix;
import io.easap.tensor.Contractions;
import io.easap.tensor.SparseTensor;
import io.easap.tensor.Tensor;
import io.easap.tensor.TensorData;
import io.easap.tensor.internal.KhatriRaoGram;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * One partition of a tensor: a local tensor on some indices of each mode. The pieces cover each entry of the whole
 * exactly once, unlisted ones too, so every pass over the whole is the sum of the local passes.
 */
final class Piece implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Axis[] axes;
    private final TensorData data;
    private final long repeats;
    private final boolean complete;

    Piece(Axis[] axes, TensorData data, long repeats) {
        this.axes = axes;
        this.data = data;
        this.repeats = repeats;
        this.complete = data.isComplete();
        // What a first pass builds must be there when Spark measures the piece for its cache.
        data.open(1, 1).close();
    }

    Axis axis(int mode) {
        return axes[mode];
    }

    Totals totals() {
        return new Totals(data.observed(), complete, data.squaredNorm(), data.stored(), repeats, data.fingerprint());
    }

    /** Returns this piece's share of the MTTKRP, with a column for each of its rows. */
    Matrix mttkrp(int mode, List<Matrix> own) {
        int rank = own.get(0).columns();
        Matrix out = Matrix.zeros(axes[mode].count(), rank);
        try (Contractions contractions = data.open(rank, 1)) {
            contractions.mttkrp(mode, own, out);
        }
        return out.transpose();
    }

    /** Returns this piece's share of the row Grams, with the lower triangle of each as a column. */
    Matrix rowGrams(int mode, List<Matrix> own) {
        int rank = own.get(0).columns();
        int rows = axes[mode].count();
        Matrix grams = complete ? KhatriRaoGram.of(own, mode) : Matrix.zeros(rank, rank * rows);
        if (!complete) {
            try (Contractions contractions = data.open(rank, 1)) {
                contractions.rowGrams(mode, own, grams);
            }
        }
        Matrix triangles = Matrix.zeros(inTriangle(rank, 0), rows);
        for (int row = 0; row < rows; row++) {
            for (int r = 0; r < rank; r++) {
                for (int s = 0; s <= r; s++) {
                    triangles.set(inTriangle(r, s), row, grams.get(s, complete ? r : r + row * rank));
                }
            }
        }
        return triangles;
    }

    /** Returns the place of an entry of a symmetric matrix in its packed triangle. */
    static int inTriangle(int r, int s) {
        return r < s ? inTriangle(s, r) : r * (r + 1) / 2 + s;
    }

    double squaredResidual(List<Matrix> own) {
        try (Contractions contractions = data.open(own.get(0).columns(), 1)) {
            return contractions.squaredResidual(own);
        }
    }

    /** Spark writes a piece to disk when memory is short, and the tensors themselves promise no serial form. */
    private Object writeReplace() {
        if (!(data instanceof SparseTensor sparse)) {
            return new Spilled(axes, ((Tensor) data).values(), new int[0][], false, repeats);
        }
        double[] values = new double[(int) sparse.stored()];
        int[][] indices = new int[axes.length][values.length];
        int[] next = {0};
        sparse.forEach((index, value) -> {
            for (int mode = 0; mode < index.length; mode++) {
                indices[mode][next[0]] = index[mode];
            }
            values[next[0]++] = value;
        });
        return new Spilled(axes, values, indices, sparse.isUnlistedMissing(), repeats);
    }

    /** A piece as plain arrays. A dense one has no indices. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Spilled(Axis[] axes, double[] values, int[][] indices, boolean unlistedMissing, long repeats)
            implements Serializable {
        private Object readResolve() {
            int[] shape = Arrays.stream(axes).mapToInt(Axis::count).toArray();
            if (indices.length == 0) {
                return new Piece(axes, Tensor.wrap(values, shape), repeats);
            }
            SparseTensor.Builder builder = SparseTensor.builder(shape.length);
            int[] index = new int[shape.length];
            for (int entry = 0; entry < values.length; entry++) {
                for (int mode = 0; mode < index.length; mode++) {
                    index[mode] = indices[mode][entry];
                }
                builder.add(index, values[entry]);
            }
            SparseTensor sparse = builder.build(shape);
            return new Piece(axes, unlistedMissing ? sparse.withUnlistedMissing() : sparse, repeats);
        }
    }
}
