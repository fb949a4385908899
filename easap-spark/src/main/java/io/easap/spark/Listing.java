package io.easap.spark;

import java.util.Iterator;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;

/**
 * Entries as a source lists them, in batches. A batch is an array in which each entry has its indices and then its
 * value, so that Spark handles one object for thousands of entries.
 */
record Listing(int order, JavaRDD<double[]> batches) {
    /** The most entries in a batch. */
    static final int BATCH = 1 << 14;

    /** Returns the batches of a partition, each taken from the source only when it is asked for. */
    static <T, B> Iterator<B> lazily(Iterator<T> source, Function<Iterator<T>, B> take) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return source.hasNext();
            }

            @Override
            public B next() {
                return take.apply(source);
            }
        };
    }
}
