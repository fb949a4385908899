package io.easap.spark;

import io.easap.api.InputException;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Sends arrays to numbered partitions, where they arrive in the order of their senders and of their sending. Spark's
 * own reductions take them as they come, which would make the last bits of a sum a matter of timing.
 */
final class OrderedShuffle extends Partitioner {
    private static final long serialVersionUID = 1L;
    private static final int FIELD_BITS = 21;

    /** The most partitions on either side, and the most arrays from one to another. */
    static final int MOST = 1 << FIELD_BITS;

    private final int targets;

    private OrderedShuffle(int targets) {
        this.targets = targets;
    }

    static Tuple2<Long, double[]> letter(int target, int sender, int sequence, double[] content) {
        if (sender >= MOST || sequence >= MOST) {
            throw new InputException("the input has too many partitions or too large ones: repartition it");
        }
        return new Tuple2<>(((long) target << (2 * FIELD_BITS)) | ((long) sender << FIELD_BITS) | sequence, content);
    }

    static JavaRDD<double[]> deliver(JavaRDD<Tuple2<Long, double[]>> letters, int targets) {
        return JavaPairRDD.fromJavaRDD(letters)
                .repartitionAndSortWithinPartitions(new OrderedShuffle(targets))
                .values();
    }

    @Override
    public int numPartitions() {
        return targets;
    }

    @Override
    public int getPartition(Object key) {
        return (int) ((Long) key >> (2 * FIELD_BITS));
    }
}
