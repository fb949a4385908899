package io.easap.tensor.cp;

import io.easap.api.Block;
import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.api.Point;
import io.easap.api.SmoothPart;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.Parameter;
import io.easap.api.plugin.SmoothPartProvider;
import io.easap.tensor.TensorData;
import java.util.List;
import java.util.stream.IntStream;

/** The smooth part {@code weight/2·‖data − CP(factors)‖²} over the observed entries, with one block for each mode. */
public final class CpPart implements SmoothPart {
    private final Observed data;
    private final List<Block> blocks;
    private final double weight;

    CpPart(Observed data, int rank, double weight) {
        checkRank(rank);
        if (!(weight > 0 && Double.isFinite(weight))) {
            throw new InputException(data + ": weight is " + weight + ", but must be positive and finite");
        }
        int[] shape = data.tensor().shape();
        this.data = data;
        this.weight = weight;
        this.blocks = IntStream.range(0, shape.length)
                .mapToObj(mode -> new Block(data.name() + ":" + (mode + 1), shape[mode], rank))
                .toList();
    }

    /** Returns the part whose blocks are named {@code name:1}, {@code name:2} and so on. */
    public static CpPart of(String name, TensorData data, int rank, double weight) {
        return new CpPart(Observed.of(name, data), rank, weight);
    }

    static void checkRank(int rank) {
        if (rank < 1 || rank > 10_000) {
            throw new InputException("rank is " + rank + ", but must be from 1 to 10000");
        }
    }

    @Override
    public List<Block> blocks() {
        return blocks;
    }

    @Override
    public boolean isMultilinear() {
        return true;
    }

    @Override
    public Evaluator open(int threads) {
        return new CpEvaluator(this, data.tensor().open(rank(), threads));
    }

    Observed data() {
        return data;
    }

    int rank() {
        return blocks.get(0).columns();
    }

    double weight() {
        return weight;
    }

    List<Matrix> factors(Point point) {
        return blocks.stream().map(point::get).toList();
    }

    /** Makes this known as {@code cp}. */
    public static final class Provider extends SmoothPartProvider {
        private static final Parameter<String> NAME =
                Parameter.of("name", String.class, "the stem of the blocks' names");
        private static final Parameter<TensorData> DATA = Parameter.of("data", TensorData.class, "the tensor");
        private static final Parameter<Integer> RANK = Parameter.of("rank", Integer.class, "the number of components");
        private static final Parameter<Double> WEIGHT =
                Parameter.number("weight", "the factor of the misfit").withDefault(1.0);

        public Provider() {
            super("cp", "half the squared misfit of a CP model", NAME, DATA, RANK, WEIGHT);
        }

        @Override
        protected SmoothPart create(Arguments arguments) {
            return of(arguments.get(NAME), arguments.get(DATA), arguments.get(RANK), arguments.get(WEIGHT));
        }
    }
}
