package io.easap.tensor.internal.dense;

import io.easap.api.Matrix;
import io.easap.internal.kernel.Gemm;
import io.easap.internal.kernel.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Evaluates a CP model one block at a time, each small enough to stay in the cache while it is used. */
public final class ModelBlocks {
    private static final int MOST_ROWS = 320;
    private static final int MOST_COLUMNS = 512;
    private static final int ENTRIES = 20_480;
    private static final int TASKS = 64;

    private final Crew crew;
    private final int rank;
    private final KhatriRao leading;
    private final KhatriRao trailing;
    private final Blocks rows;
    private final Blocks columns;
    private final Blocks tasks;
    private final double[] taskSums;
    private final IntFunction<Block> blocks;

    /** One worker's block of the model. */
    private final class Block {
        final Gemm gemm = new Gemm(crew.tiles());
        final double[] model = new double[rows.size() * columns.size()];
        final double[] sums = new double[crew.tiles().lanes()];
        final double[] weights;
        final Strips left;
        final Strips right;
        int height;
        int width;
        int corner;

        Block(Strips.Layout layout) {
            weights = new double[layout.height()];
            left = new Strips(layout, rows.size());
            right = new Strips(layout, columns.size());
        }

        void evaluate(int index) {
            int down = index % rows.count();
            int across = index / rows.count();
            height = rows.size(down);
            width = columns.size(across);
            corner = rows.from(down) + columns.from(across) * rows.length();
            leading.fill(crew.tiles(), rows.from(down), height, left, weights);
            trailing.fill(crew.tiles(), columns.from(across), width, right, weights);
            Arrays.fill(model, 0, height * width, 0);
            int step = weights.length;
            gemm.add(height, width, rank, 1, left.values(0), 0, step, 1, right.values(0), 0, step, model, 0, height);
        }
    }

    public ModelBlocks(int[] shape, int rank, Crew crew) {
        Split split = Split.of(shape);
        Strips.Layout layout = Strips.Layout.whole(crew.tiles(), rank);
        this.crew = crew;
        this.rank = rank;
        this.leading = new KhatriRao(split.leading(), layout);
        this.trailing = new KhatriRao(split.trailing(), layout);
        this.rows = new Blocks(split.rows(), Math.min(split.rows(), MOST_ROWS));
        this.columns = Blocks.ofAtMost(split.columns(), Math.min(MOST_COLUMNS, ENTRIES / rows.size()));
        this.tasks = Blocks.inParts(rows.count() * columns.count(), TASKS);
        this.taskSums = new double[tasks.count()];
        this.blocks = crew.scratch(() -> new Block(layout));
    }

    /** Overwrites the entries of a tensor with the model. */
    public void write(List<Matrix> factors, double[] values) {
        run(factors, (task, worker) -> {
            Block block = blocks.apply(worker);
            for (int index = tasks.from(task); index < tasks.to(task); index++) {
                block.evaluate(index);
                for (int column = 0; column < block.width; column++) {
                    System.arraycopy(
                            block.model,
                            column * block.height,
                            values,
                            block.corner + column * rows.length(),
                            block.height);
                }
            }
        });
    }

    /** Returns the sum of the squared differences between the model and those entries that are not NaN. */
    public double squaredResidual(List<Matrix> factors, double[] values) {
        run(factors, (task, worker) -> taskSums[task] = squaredResidual(task, blocks.apply(worker), values));
        return sum(taskSums);
    }

    private double squaredResidual(int task, Block block, double[] values) {
        double sum = 0;
        for (int index = tasks.from(task); index < tasks.to(task); index++) {
            block.evaluate(index);
            Arrays.fill(block.sums, 0);
            for (int column = 0; column < block.width; column++) {
                crew.tiles()
                        .addSquaredResiduals(
                                block.height,
                                values,
                                block.corner + column * rows.length(),
                                block.model,
                                column * block.height,
                                block.sums);
            }
            sum += sum(block.sums);
        }
        return sum;
    }

    private void run(List<Matrix> factors, Workers.Task task) {
        for (int mode = 0; mode < factors.size(); mode++) {
            Strips strips = mode < leading.modes() ? leading.factor(mode) : trailing.factor(mode - leading.modes());
            strips.load(factors.get(mode));
        }
        crew.run((long) crew.tiles().padded(rank) * rows.length() * columns.length(), tasks.count(), task);
    }

    private static double sum(double[] terms) {
        double sum = 0;
        for (double term : terms) {
            sum += term;
        }
        return sum;
    }
}
