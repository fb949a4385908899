package io.easap.tensor;

import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.tensor.internal.dense.Entries;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** A dense tensor of order 2 to 8 in column-major order, in which NaN is a missing entry. Indices count from 0. */
public final class Tensor implements TensorData {
    private final int[] shape;
    private final double[] values;

    private Tensor(int[] shape, double[] values) {
        this.shape = shape.clone();
        this.values = values;
    }

    public static Tensor zeros(int... shape) {
        return new Tensor(shape, new double[size(shape)]);
    }

    /** Returns a tensor on the given array, in which the first index runs fastest. No solver writes to it. */
    public static Tensor wrap(double[] values, int... shape) {
        if (values.length != size(shape)) {
            throw new InputException("a " + describe(shape) + " tensor cannot hold " + values.length + " values");
        }
        return new Tensor(shape, values);
    }

    /** Returns the matrix as a tensor of order 2, on the same array. */
    public static Tensor wrap(Matrix matrix) {
        return wrap(matrix.values(), matrix.rows(), matrix.columns());
    }

    /** Returns the CP model of the factors: the sum over r of the outer product of their r-th columns. */
    public static Tensor ofFactors(List<Matrix> factors) {
        Tensor tensor = zeros(factors.stream().mapToInt(Matrix::rows).toArray());
        try (var passes = new DenseContractions(
                tensor.shape, tensor.values, factors.get(0).columns(), 1)) {
            passes.write(factors);
        }
        return tensor;
    }

    private static int size(int[] shape) {
        if (shape.length < 2 || shape.length > 8 || Arrays.stream(shape).anyMatch(length -> length < 1)) {
            throw new InputException(
                    "a tensor must have 2 to 8 modes, none empty, but its shape is " + describe(shape));
        }
        double size = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (size > Integer.MAX_VALUE - 8) {
            throw new InputException("a dense tensor holds at most 2³¹ − 9 entries, but this is " + describe(shape));
        }
        return (int) size;
    }

    static String describe(int[] shape) {
        return Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining("×"));
    }

    /** Returns a copy in which the entries are missing where the mask, of the same shape, is 0. */
    public Tensor masked(Tensor mask) {
        if (!Arrays.equals(shape, mask.shape)) {
            throw new InputException("the mask is a " + mask + ", but the data is a " + this);
        }
        double[] kept = new double[values.length];
        for (int at = 0; at < kept.length; at++) {
            double flag = mask.values[at];
            if (flag != 0 && flag != 1) {
                throw new InputException("the mask holds " + flag + ", but may hold only 0 (missing) and 1 (observed)");
            }
            kept[at] = flag == 0 ? Double.NaN : values[at];
        }
        return new Tensor(shape, kept);
    }

    /** Returns the array itself. */
    public double[] values() {
        return values;
    }

    public double get(int... index) {
        if (index.length != shape.length) {
            throw new InputException("a " + this + " takes " + shape.length + " indices, not " + index.length);
        }
        int at = 0;
        for (int mode = shape.length - 1; mode >= 0; mode--) {
            at = at * shape[mode] + Objects.checkIndex(index[mode], shape[mode]);
        }
        return values[at];
    }

    @Override
    public int[] shape() {
        return shape.clone();
    }

    @Override
    public double observed() {
        return Entries.countObserved(values);
    }

    @Override
    public boolean isComplete() {
        return Entries.areComplete(values);
    }

    @Override
    public double squaredNorm() {
        return Entries.squaredNorm(values);
    }

    @Override
    public long stored() {
        return values.length;
    }

    @Override
    public long fingerprint() {
        return Entries.hash(Arrays.hashCode(shape), values);
    }

    @Override
    public Contractions open(int rank, int threads) {
        return new DenseContractions(shape, values, rank, threads);
    }

    @Override
    public String toString() {
        return describe(shape) + " tensor";
    }
}
