package io.easap.spark;

import io.easap.io.internal.binary.Shapes;
import io.easap.tensor.Contractions;
import io.easap.tensor.TensorData;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/**
 * A tensor whose entries are cached on Spark's executors, and never come to the driver. It is fitted like any other
 * {@link TensorData}. Spark reads a lost partition again from the source, which must therefore stay as it is until this
 * is closed.
 */
public final class SparkTensor implements TensorData, AutoCloseable {
    private final int[] shape;
    private final JavaRDD<Piece> pieces;
    private final Totals totals;
    private final List<String> notes;
    private volatile boolean opened;
    private volatile boolean closed;

    /** Reads and caches the pieces, of which each partition has one. */
    SparkTensor(int[] shape, JavaRDD<Piece> pieces, Function<Totals, List<String>> notes) {
        this.shape = shape.clone();
        this.pieces = pieces.persist(StorageLevel.MEMORY_AND_DISK());
        try {
            this.totals = Jobs.await(pieces.map(Piece::totals)::collect).stream()
                    .reduce(Totals::plus)
                    .orElseThrow();
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
        this.notes = List.copyOf(notes.apply(totals));
    }

    /** Returns what was assumed in reading, as sentences. */
    public List<String> notes() {
        return notes;
    }

    /** Returns the number of partitions, which is the number of tasks in a pass. */
    public int partitions() {
        return pieces.getNumPartitions();
    }

    @Override
    public int[] shape() {
        return shape.clone();
    }

    @Override
    public double observed() {
        return totals.observed;
    }

    @Override
    public boolean isComplete() {
        return totals.complete;
    }

    @Override
    public double squaredNorm() {
        return totals.squaredNorm;
    }

    @Override
    public long stored() {
        return totals.stored;
    }

    /** Returns a hash that depends on the partitions too, as the last bits of a fit do. */
    @Override
    public long fingerprint() {
        return 31 * totals.fingerprint + Arrays.hashCode(shape);
    }

    /** Opens the passes of a run. The threads are ignored, since Spark runs a task on each core of the executors. */
    @Override
    public Contractions open(int rank, int threads) {
        if (closed) {
            throw new IllegalStateException("the " + this + " is closed");
        }
        opened = true;
        return new SparkContractions(pieces);
    }

    boolean wasOpened() {
        return opened;
    }

    /** Frees the executors' memory. */
    @Override
    public void close() {
        closed = true;
        if (!pieces.context().isStopped()) {
            Jobs.finish(() -> pieces.unpersist(false));
        }
    }

    @Override
    public String toString() {
        return Shapes.describe(Shapes.of(shape)) + " tensor on Spark";
    }
}
