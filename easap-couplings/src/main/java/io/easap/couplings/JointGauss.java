package io.easap.couplings;

import io.easap.api.Block;
import io.easap.api.Coupling;
import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.api.SmoothCoupling;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.CouplingProvider;
import io.easap.api.plugin.Parameter;
import io.easap.internal.kernel.Products;
import io.easap.internal.kernel.Spectra;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * {@code trace(ZᵀQZ)} or {@code vec(Z)ᵀQ·vec(Z)}, where Z stacks the blocks, the first on top. The size of Q decides:
 * it is Z's row count for the first form, and its entry count for the second, in which vec goes column by column.
 */
public final class JointGauss implements SmoothCoupling {
    /** How far below zero, next to the largest, rounding may put an eigenvalue of a semidefinite Q. */
    private static final double ROUNDING = 1e-10;

    private final Matrix q;
    private final double largestEigenvalue;
    private final Map<Place, Spectra.Eigen> diagonalBlocks = new ConcurrentHashMap<>();

    /**
     * Copies the symmetric part of Q, which is all that the form depends on.
     *
     * @throws InputException unless Q is square, finite and positive semidefinite
     */
    public JointGauss(Matrix q) {
        if (q.rows() != q.columns()) {
            throw new InputException("q is a " + q + ", but must be square");
        }
        if (!q.isFinite()) {
            throw new InputException("q holds NaN or an infinity, but must be finite");
        }
        this.q = Matrix.of(q.rows(), q.rows(), (i, j) -> q.get(i, j) / 2 + q.get(j, i) / 2);
        Matrix spectrum = Spectra.eigen(this.q).values();
        this.largestEigenvalue = spectrum.get(0, 0);
        double least = spectrum.get(q.rows() - 1, 0);
        if (least < -ROUNDING * largestEigenvalue) {
            throw new InputException("q has the eigenvalue " + least + ", but must have no negative one");
        }
    }

    @Override
    public void checkBlocks(List<Block> blocks) {
        int columns = blocks.get(0).columns();
        for (Block block : blocks) {
            if (block.columns() != columns) {
                throw new InputException(blocks.get(0) + " has " + columns + " columns and " + block + " has "
                        + block.columns() + ", but stacked blocks need the same number");
            }
        }
        long rows = blocks.stream().mapToLong(Block::rows).sum();
        if (q.rows() != rows && q.rows() != rows * columns) {
            throw new InputException("q is a " + q + ", but its size must be " + rows + " (the stacked rows) or "
                    + rows * columns + " (the stacked entries)");
        }
    }

    @Override
    public double value(List<Matrix> arguments) {
        Matrix z = stack(arguments);
        return z.dot(Products.times(q, z));
    }

    @Override
    public void gradient(int index, List<Matrix> arguments, Matrix out) {
        double[] product = Products.times(q, stack(arguments)).values();
        Place place = Place.of(index, arguments);
        Arrays.setAll(out.values(), entry -> 2 * product[place.inStack(entry)]);
    }

    /** Solves {@code (I + 2·step·Qᵢᵢ)·x = v − step·g}, where g is the gradient with this block at zero. */
    @Override
    public void prox(int index, List<Matrix> arguments, Matrix v, double step, Matrix out) {
        List<Matrix> others = new ArrayList<>(arguments);
        others.set(index, Matrix.zeros(v.rows(), v.columns()));
        gradient(index, others, out);
        out.scale(-step);
        out.add(1, v);

        Place place = Place.of(index, arguments);
        Spectra.Eigen own = diagonalBlocks.computeIfAbsent(place, this::decompose);
        int size = own.values().rows();
        Matrix x = Matrix.wrap(size, out.values().length / size, out.values());
        Matrix rotated = Products.transposeTimes(own.vectors(), x);
        Matrix damped = Matrix.of(
                size,
                x.columns(),
                (i, j) -> rotated.get(i, j)
                        / (1 + 2 * step * Math.max(0, own.values().get(i, 0))));
        Products.multiply(1, own.vectors(), damped, 0, x);
    }

    private Spectra.Eigen decompose(Place place) {
        int size = place.rows() * (q.rows() / place.stackedRows());
        return Spectra.eigen(Matrix.of(size, size, (i, j) -> q.get(place.inStack(i), place.inStack(j))));
    }

    /** Returns Z with as many rows as Q. Z and vec(Z) lie alike in memory, so one formula serves both forms. */
    private Matrix stack(List<Matrix> arguments) {
        double[] z =
                new double[arguments.stream().mapToInt(x -> x.values().length).sum()];
        for (int index = 0; index < arguments.size(); index++) {
            Place place = Place.of(index, arguments);
            double[] values = arguments.get(index).values();
            for (int entry = 0; entry < values.length; entry += place.rows()) {
                System.arraycopy(values, entry, z, place.inStack(entry), place.rows());
            }
        }
        return Matrix.wrap(q.rows(), z.length / q.rows(), z);
    }

    @Override
    public double lipschitz() {
        return 2 * largestEigenvalue;
    }

    @Override
    public boolean isQuadratic() {
        return true;
    }

    @Override
    public String name() {
        return "joint-gauss";
    }

    /** The rows of Z that one block fills. */
    private record Place(int firstRow, int rows, int stackedRows) {
        static Place of(int index, List<Matrix> arguments) {
            int above = 0;
            int all = 0;
            for (int other = 0; other < arguments.size(); other++) {
                above += other < index ? arguments.get(other).rows() : 0;
                all += arguments.get(other).rows();
            }
            return new Place(above, arguments.get(index).rows(), all);
        }

        int inStack(int entry) {
            return firstRow + entry % rows + entry / rows * stackedRows;
        }
    }

    /** Provides {@code joint-gauss}. */
    public static final class Provider extends CouplingProvider {
        private static final Parameter<Matrix> Q =
                Parameter.of("q", Matrix.class, "positive semidefinite, of the size of the stacked rows or entries");

        public Provider() {
            super("joint-gauss", "quadratic form of the stacked blocks: for a known joint covariance", Q);
        }

        @Override
        protected Coupling create(Arguments arguments) {
            return new JointGauss(arguments.get(Q));
        }
    }
}
