package io.easap.tensor;

import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.internal.kernel.Kernel;
import io.easap.internal.kernel.Workers;
import io.easap.tensor.internal.dense.Crew;
import io.easap.tensor.internal.dense.DimensionTree;
import io.easap.tensor.internal.dense.ModelBlocks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The passes over a dense tensor. Each kind makes its buffers when it is first used. */
final class DenseContractions implements Contractions {
    private final int[] shape;
    private final double[] values;
    private final int rank;
    private final Crew crew;
    private @Nullable DimensionTree data;
    private @Nullable DimensionTree pattern;
    private @Nullable ModelBlocks model;

    DenseContractions(int[] shape, double[] values, int rank, int threads) {
        if (rank < 1) {
            throw new InputException("rank is " + rank + ", but must be at least 1");
        }
        this.shape = shape;
        this.values = values;
        this.rank = rank;
        this.crew = new Crew(Kernel.standard().tiles(), new Workers(threads));
    }

    @Override
    public void mttkrp(int mode, List<Matrix> factors, Matrix out) {
        check(factors);
        check("the output", out, length(mode), rank);
        if (data == null) {
            data = DimensionTree.ofData(values, shape, rank, crew, DimensionTree.budget(values));
        }
        data.contract(mode, factors, out);
    }

    @Override
    public void rowGrams(int mode, List<Matrix> factors, Matrix out) {
        check(factors);
        check("the output", out, rank, rank * length(mode));
        if (pattern == null) {
            pattern = DimensionTree.ofPattern(values, shape, rank, crew, DimensionTree.budget(values));
        }
        pattern.contract(mode, factors, out);
    }

    @Override
    public double squaredResidual(List<Matrix> factors) {
        check(factors);
        return model().squaredResidual(factors, values);
    }

    /** Overwrites the tensor with a CP model. */
    void write(List<Matrix> factors) {
        check(factors);
        model().write(factors, values);
    }

    private ModelBlocks model() {
        if (model == null) {
            model = new ModelBlocks(shape, rank, crew);
        }
        return model;
    }

    private int length(int mode) {
        if (mode < 0 || mode >= shape.length) {
            throw new InputException("mode is " + mode + ", but must be from 0 to " + (shape.length - 1));
        }
        return shape[mode];
    }

    private void check(List<Matrix> factors) {
        if (factors.size() != shape.length) {
            throw new InputException(
                    "there are " + factors.size() + " factors, but the tensor has " + shape.length + " modes");
        }
        for (int mode = 0; mode < shape.length; mode++) {
            check("a factor", factors.get(mode), shape[mode], rank);
        }
    }

    private static void check(String role, Matrix matrix, int rows, int columns) {
        if (matrix.rows() != rows || matrix.columns() != columns) {
            throw new InputException(role + " is a " + matrix + ", but must be " + rows + "×" + columns);
        }
    }

    @Override
    public void close() {
        crew.workers().close();
    }
}
