package io.easap.spark;

import io.easap.api.InputException;
import io.easap.io.internal.binary.ElementType;
import io.easap.io.internal.binary.RawArray;
import io.easap.io.internal.binary.Shapes;
import io.easap.io.internal.npy.NpyHeader;
import io.easap.tensor.Tensor;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.spark.api.java.JavaSparkContext;

/** Cuts a .npy file into slabs that are each one stretch of the file, and has the executors read them. */
final class NpySlabs {
    /** The entries of a slab, unless the partitions are given: 64 MB of doubles. */
    private static final long USUAL = 1 << 23;

    /** The most entries whose bytes fit in an array. */
    private static final long LARGEST = (1 << 28) - 2;

    private NpySlabs() {}

    static SparkTensor read(JavaSparkContext context, Location file, OptionalInt partitions) throws IOException {
        NpyHeader header;
        try (InputStream in = file.open()) {
            header = NpyHeader.read(in);
        }
        ElementType type = header.elementType()
                .orElseThrow(() -> new InputException(
                        "its entries are of the type " + header.typeName() + ", but must be real numbers"));
        List<Long> lengths = header.shape();
        if (lengths.size() < 2
                || lengths.size() > 8
                || lengths.stream().anyMatch(n -> n < 1 || n > Integer.MAX_VALUE)) {
            throw new InputException("its shape is " + lengths + ", but must have 2 to 8 lengths from 1 to 2³¹ − 1");
        }
        Shapes.requireHeld(lengths, type, file.status().getLen() - header.dataOffset());
        int[] shape = lengths.stream().mapToInt(Long::intValue).toArray();
        double entries = Shapes.entries(lengths);
        long most = (long) Math.ceil(entries / partitions.orElse((int) Math.max(2, Math.ceil(entries / USUAL))));
        Layout layout = Layout.of(shape, header.fortranOrder(), Math.min(most, LARGEST));
        Encoding encoding = new Encoding(type, header.byteOrder().equals(ByteOrder.BIG_ENDIAN), header.dataOffset());
        List<Integer> slabs = IntStream.range(0, layout.slabs()).boxed().toList();
        return new SparkTensor(
                shape,
                context.parallelize(slabs, slabs.size()).map(slab -> read(file, encoding, layout, slab)),
                totals -> List.of());
    }

    private static Piece read(Location file, Encoding encoding, Layout layout, int slab) throws IOException {
        Axis[] axes = layout.axes(slab);
        int[] shape = Arrays.stream(axes).mapToInt(Axis::count).toArray();
        int width = encoding.type().bytes();
        // One read, since on HDFS or S3 each costs a round trip.
        byte[] bytes = new byte[((int) Shapes.entries(Shapes.of(shape))) * width];
        try (FSDataInputStream in = file.open()) {
            in.readFully(encoding.offset() + layout.firstEntry(axes) * width, bytes);
        }
        ByteOrder order = encoding.bigEndian() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        double[] values = RawArray.of(encoding.type(), order, shape, layout.columnMajor())
                .read((position, target, offset, length) ->
                        System.arraycopy(bytes, (int) position, target, offset, length));
        return new Piece(axes, Tensor.wrap(values, shape), 0);
    }

    private record Encoding(ElementType type, boolean bigEndian, long offset) implements Serializable {}

    /**
     * A slab has the whole of the modes that vary fastest in the file, a range of the next, and one index of the rest.
     *
     * @param lengths those of the modes, the fastest first
     * @param cut the place in that list of the mode that is cut into ranges
     */
    private record Layout(List<Integer> lengths, boolean columnMajor, int cut, int ranges) implements Serializable {
        static Layout of(int[] shape, boolean columnMajor, long most) {
            List<Integer> lengths = IntStream.range(0, shape.length)
                    .mapToObj(k -> shape[columnMajor ? k : shape.length - 1 - k])
                    .toList();
            int cut = 0;
            long slice = 1;
            while (cut < shape.length - 1 && slice * lengths.get(cut) <= most) {
                slice *= lengths.get(cut++);
            }
            int length = lengths.get(cut);
            int ranges = (int) ((slice * length - 1) / most + 1);
            boolean overflows = ((length - 1) / ranges + 1) * slice > LARGEST;
            return new Layout(lengths, columnMajor, cut, overflows ? (int) Math.min(length, 2L * ranges) : ranges);
        }

        int slabs() {
            return lengths.subList(cut + 1, lengths.size()).stream().reduce(ranges, Math::multiplyExact);
        }

        Axis[] axes(int slab) {
            Axis[] axes = new Axis[lengths.size()];
            int rest = slab;
            for (int k = 0; k < axes.length; k++) {
                int parts = k < cut ? 1 : k == cut ? ranges : lengths.get(k);
                long part = rest % parts;
                int from = (int) (part * lengths.get(k) / parts);
                axes[mode(k)] = Axis.range(from, (int) ((part + 1) * lengths.get(k) / parts) - from);
                rest /= parts;
            }
            return axes;
        }

        long firstEntry(Axis[] axes) {
            long entry = 0;
            for (int k = axes.length - 1; k >= 0; k--) {
                entry = entry * lengths.get(k) + axes[mode(k)].index(0);
            }
            return entry;
        }

        private int mode(int k) {
            return columnMajor ? k : lengths.size() - 1 - k;
        }
    }
}
