package io.easap.spark;

import io.easap.api.InputException;
import io.easap.tensor.SparseTensor;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import scala.Tuple2;

/**
 * The two halves of the shuffle that turns listed entries into pieces. All listings of an index meet in one cell.
 *
 * @param repeated what becomes of a repeated index: sum, mean or refuse
 */
record Cells(Grid grid, boolean unlistedMissing, String repeated) implements Serializable {
    /** Splits each batch of a partition by cell, when it is asked for. */
    Iterator<List<Tuple2<Long, double[]>>> send(int sender, Iterator<double[]> batches) {
        int[] sequence = {0};
        return Listing.lazily(batches, rest -> split(sender, sequence[0]++, rest));
    }

    /** Takes enough batches at a time that a letter is not a handful of entries, even with a thousand cells. */
    private List<Tuple2<Long, double[]>> split(int sender, int sequence, Iterator<double[]> batches) {
        Map<Integer, DoubleStream.Builder> cells = new HashMap<>();
        for (int taken = 0; taken < 8 && batches.hasNext(); taken++) {
            double[] batch = batches.next();
            for (int offset = 0; offset < batch.length; offset += grid.order() + 1) {
                DoubleStream.Builder cell =
                        cells.computeIfAbsent(grid.cellOf(batch, offset), key -> DoubleStream.builder());
                for (int field = 0; field <= grid.order(); field++) {
                    cell.add(batch[offset + field]);
                }
            }
        }
        return cells.entrySet().stream()
                .map(cell -> OrderedShuffle.letter(
                        cell.getKey(), sender, sequence, cell.getValue().build().toArray()))
                .toList();
    }

    Piece receive(int cell, Iterator<double[]> arriving) {
        Axis[] axes = grid.axes(cell);
        int[] shape = Arrays.stream(axes).mapToInt(Axis::count).toArray();
        List<double[]> batches = new ArrayList<>();
        arriving.forEachRemaining(batches::add);
        SparseTensor tensor = add(batches, shape, value -> value);
        long repeats = tensor.repeats();
        if (repeats > 0 && repeated.equals("refuse")) {
            add(batches, shape, value -> 1).forEach((places, count) -> {
                if (count > 1) {
                    throw new InputException("the index " + grid.describe(axes, places) + " is listed " + (long) count
                            + " times: set the option repeated to sum or mean");
                }
            });
        }
        if (repeats > 0 && repeated.equals("mean")) {
            SparseTensor counts = add(batches, shape, value -> Double.isNaN(value) ? 0 : 1);
            SparseTensor.Builder means = SparseTensor.builder(shape.length);
            add(batches, shape, value -> Double.isNaN(value) ? 0 : value)
                    .forEach((places, sum) -> means.add(places, sum / counts.get(places)));
            tensor = means.build(shape);
        }
        batches.clear();
        return new Piece(axes, unlistedMissing ? tensor.withUnlistedMissing() : tensor, repeats);
    }

    private SparseTensor add(List<double[]> batches, int[] shape, DoubleUnaryOperator term) {
        SparseTensor.Builder builder = SparseTensor.builder(shape.length);
        int[] places = new int[shape.length];
        for (double[] batch : batches) {
            for (int offset = 0; offset < batch.length; offset += shape.length + 1) {
                for (int mode = 0; mode < shape.length; mode++) {
                    places[mode] = grid.place(mode, batch[offset + mode]);
                }
                builder.add(places, term.applyAsDouble(batch[offset + shape.length]));
            }
        }
        return builder.build(shape);
    }
}
