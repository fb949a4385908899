package io.easap.tensor.cp;

import io.easap.api.Block;
import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.tensor.TensorData;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** One tensor of a {@link CoupledCp}, with its own settings. Immutable. Modes count from 1. */
public final class DataSet {
    private static final int SHARED_RANK = 0;

    private final Observed data;
    private final int rank;
    private final OptionalDouble weight;
    private final Map<Integer, Matrix> start;

    private DataSet(Observed data, int rank, OptionalDouble weight, Map<Integer, Matrix> start) {
        this.data = data;
        this.rank = rank;
        this.weight = weight;
        this.start = start;
    }

    /** Returns the data set at weight 1 and at the model's rank. The tensor is not copied, and must stay as it is. */
    public static DataSet of(String name, TensorData tensor) {
        return new DataSet(Observed.of(name, tensor), SHARED_RANK, OptionalDouble.of(1), Map.of());
    }

    /** Gives this data set a rank of its own. */
    public DataSet withRank(int own) {
        CpPart.checkRank(own);
        return new DataSet(data, own, weight, start);
    }

    /** Sets the factor in front of half the squared misfit. */
    public DataSet withWeight(double factor) {
        return new DataSet(data, rank, OptionalDouble.of(factor), start);
    }

    /** Makes the weight 1 over the noise variance, as estimated by a fit of this data set alone. */
    public DataSet withAutoWeight() {
        return new DataSet(data, rank, OptionalDouble.empty(), start);
    }

    /** Gives the start of every mode, such as the factors of an earlier fit. */
    public DataSet withStart(List<Matrix> factors) {
        if (factors.size() != order()) {
            throw new InputException(
                    data + " has " + order() + " modes, but its start has " + factors.size() + " factors");
        }
        DataSet started = this;
        for (int mode = 1; mode <= order(); mode++) {
            started = started.withStart(mode, factors.get(mode - 1));
        }
        return started;
    }

    /** Gives the start of one mode. Starts that are not given are made to suit it. */
    public DataSet withStart(int mode, Matrix factor) {
        if (mode < 1 || mode > order()) {
            throw new InputException(
                    data + " has modes 1 to " + order() + ", so no start can be given for mode " + mode);
        }
        Map<Integer, Matrix> more = new TreeMap<>(start);
        more.put(mode, factor.copy());
        return new DataSet(data, rank, weight, more);
    }

    public String name() {
        return data.name();
    }

    public TensorData tensor() {
        return data.tensor();
    }

    private int order() {
        return data.tensor().shape().length;
    }

    boolean hasAutoWeight() {
        return weight.isEmpty();
    }

    /** Returns the smooth part, at weight 1 if the weight is yet to be estimated. */
    CpPart part(int sharedRank) {
        return new CpPart(data, rank == SHARED_RANK ? sharedRank : rank, weight.orElse(1));
    }

    /** Returns the given starts of the part's blocks, after checking them. */
    Map<Block, Matrix> given(CpPart part) {
        Map<Block, Matrix> given = new LinkedHashMap<>();
        start.forEach((mode, factor) -> {
            Block block = part.blocks().get(mode - 1);
            if (factor.rows() != block.rows() || factor.columns() != block.columns()) {
                throw new InputException("the start of " + block + " is a " + factor + ", but must be " + block.rows()
                        + "×" + block.columns() + ": the mode's length by the rank");
            }
            if (!factor.isFinite()) {
                throw new InputException("the start of " + block + " holds a NaN or an infinity");
            }
            given.put(block, factor);
        });
        return given;
    }
}
