package io.easap.spark;

import io.easap.api.Matrix;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import scala.Tuple2;

/**
 * Adds up a vector for each index of a mode over all pieces, in the order of the pieces. The vectors travel as packets:
 * arrays in which each follows its index. One that is all zero stays at home.
 *
 * @param rows the length of the mode
 * @param width the length of a vector
 */
record RowSums(int mode, int rows, int width) implements Serializable {
    /** Up to this many numbers from all pieces, a second stage would take longer than the driver does to add them. */
    private static final long DIRECT = 1 << 17;

    /** The numbers in the block of rows that one task adds up. */
    private static final int BLOCK = 1 << 19;

    /** Takes the sums on the driver. */
    interface Sink {
        /** Adds to a row the vector that begins at the offset. */
        void add(int row, double[] packet, int offset);
    }

    /** Runs a job in which each piece gives a matrix with a column for each of its rows. */
    void run(JavaRDD<Piece> pieces, Function<Piece, Matrix> share, Sink sink) {
        boolean direct = (double) pieces.getNumPartitions() * rows * width <= DIRECT;
        JavaRDD<Tuple2<Long, double[]>> letters = pieces.mapPartitionsWithIndex(
                (sender, held) -> {
                    Piece piece = held.next();
                    // The cached block stays locked until its iterator has been seen to end.
                    held.forEachRemaining(none -> {});
                    return letters(sender, piece.axis(mode), share.call(piece)).iterator();
                },
                false);
        JavaRDD<double[]> sums = direct
                ? letters.map(Tuple2::_2)
                : OrderedShuffle.deliver(letters, (rows - 1) / blockRows() + 1)
                        .mapPartitionsWithIndex(
                                (block, packets) -> List.of(sum(block, packets)).iterator(), false);
        for (double[] packet : Jobs.await(sums::collect)) {
            unpack(packet, sink);
        }
        if (!direct) {
            // Spark would keep the shuffle's files until the driver happens to collect garbage.
            Jobs.finish(() -> sums.rdd().cleanShuffleDependencies(false));
        }
    }

    private int blockRows() {
        return Math.max(1, BLOCK / width);
    }

    private List<Tuple2<Long, double[]>> letters(int sender, Axis axis, Matrix vectors) {
        List<Tuple2<Long, double[]>> letters = new ArrayList<>();
        int to = 0;
        while (to < axis.count()) {
            int from = to;
            int block = axis.index(from) / blockRows();
            while (to < axis.count() && axis.index(to) / blockRows() == block) {
                to++;
            }
            letters.add(OrderedShuffle.letter(block, sender, 0, pack(axis, vectors.values(), from, to)));
        }
        return letters;
    }

    private double[] sum(int block, Iterator<double[]> packets) {
        int first = block * blockRows();
        Axis axis = Axis.range(first, Math.min(blockRows(), rows - first));
        double[] sums = new double[axis.count() * width];
        packets.forEachRemaining(arrived -> unpack(arrived, (row, packet, offset) -> {
            for (int k = 0; k < width; k++) {
                sums[(row - first) * width + k] += packet[offset + k];
            }
        }));
        return pack(axis, sums, 0, axis.count());
    }

    private double[] pack(Axis axis, double[] vectors, int from, int to) {
        int[] places = IntStream.range(from, to)
                .filter(place -> !isZero(vectors, place))
                .toArray();
        double[] packet = new double[places.length * (width + 1)];
        for (int k = 0; k < places.length; k++) {
            packet[k * (width + 1)] = axis.index(places[k]);
            System.arraycopy(vectors, places[k] * width, packet, k * (width + 1) + 1, width);
        }
        return packet;
    }

    private boolean isZero(double[] vectors, int place) {
        for (int at = place * width; at < (place + 1) * width; at++) {
            if (vectors[at] != 0) {
                return false;
            }
        }
        return true;
    }

    private void unpack(double[] packet, Sink sink) {
        for (int at = 0; at < packet.length; at += width + 1) {
            sink.add((int) packet[at], packet, at + 1);
        }
    }
}
