package io.easap.tensor.internal.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A growing list of entries, as one array of indices for each mode and one of values. */
public final class Coordinates {
    /** The most entries that an array holds. */
    public static final int MOST = Integer.MAX_VALUE - 8;

    private static final int DIGIT_BITS = 11;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

    private final int[][] indices;
    private double[] values;
    private int size;

    public Coordinates(int order) {
        this(new int[order][0], new double[0]);
    }

    /** Takes over the outer array. The inner ones and the values are not written to by sorting. */
    Coordinates(int[][] indices, double[] values) {
        this.indices = indices;
        this.values = values;
        this.size = values.length;
    }

    public int size() {
        return size;
    }

    public void add(int[] index, double value) {
        if (size == values.length) {
            resize((int) Math.min(MOST, size + size / 2L + 16));
        }
        for (int mode = 0; mode < indices.length; mode++) {
            indices[mode][size] = index[mode];
        }
        values[size++] = value;
    }

    public boolean holdsIndexZero() {
        return Arrays.stream(indices)
                .anyMatch(column -> Arrays.stream(column, 0, size).anyMatch(index -> index == 0));
    }

    public void lowerIndices() {
        for (int[] column : indices) {
            Arrays.setAll(column, entry -> column[entry] - 1);
        }
    }

    /** Orders the entries with the last mode slowest, and adds up those of one index in the order of their listing. */
    public Slices merge() {
        int kept = 0;
        sort(IntStream.range(0, indices.length).toArray());
        for (int entry = 0; entry < size; entry++) {
            if (kept > 0 && sameIndex(kept - 1, entry)) {
                values[kept - 1] += values[entry];
            } else {
                for (int[] column : indices) {
                    column[kept] = column[entry];
                }
                values[kept++] = values[entry];
            }
        }
        if (kept < size) {
            resize(kept);
        }
        return new Slices(indices.length - 1, indices, values);
    }

    /** Groups the entries by their index in a mode, and keeps their order within each group. */
    Slices slice(int mode) {
        sort(mode);
        return new Slices(mode, indices, values);
    }

    private boolean sameIndex(int first, int second) {
        for (int[] column : indices) {
            if (column[first] != column[second]) {
                return false;
            }
        }
        return true;
    }

    private void resize(int capacity) {
        for (int mode = 0; mode < indices.length; mode++) {
            indices[mode] = Arrays.copyOf(indices[mode], capacity);
        }
        values = Arrays.copyOf(values, capacity);
    }

    /** Sorts by the modes, the least significant first. The arrays are replaced one by one, to keep the peak low. */
    private void sort(int... modes) {
        int[] order = order(modes);
        for (int mode = 0; mode < indices.length; mode++) {
            int[] column = indices[mode];
            indices[mode] = new int[size];
            Arrays.setAll(indices[mode], entry -> column[order[entry]]);
        }
        double[] unsorted = values;
        values = new double[size];
        Arrays.setAll(values, entry -> unsorted[order[entry]]);
    }

    /** A radix sort, because the JDK has no stable sort of primitives by key, and a mode can be 2³¹ long. */
    private int[] order(int[] modes) {
        int[] order = IntStream.range(0, size).toArray();
        int[] spare = new int[size];
        for (int mode : modes) {
            int[] keys = indices[mode];
            int largest = Arrays.stream(keys, 0, size).max().orElse(0);
            for (int shift = 0; shift < Integer.SIZE && largest >> shift > 0; shift += DIGIT_BITS) {
                distribute(keys, shift, order, spare);
                int[] sorted = spare;
                spare = order;
                order = sorted;
            }
        }
        return order;
    }

    private static void distribute(int[] keys, int shift, int[] from, int[] to) {
        int[] next = new int[DIGIT_MASK + 2];
        for (int entry = 0; entry < from.length; entry++) {
            next[((keys[entry] >> shift) & DIGIT_MASK) + 1]++;
        }
        for (int digit = 1; digit < next.length; digit++) {
            next[digit] += next[digit - 1];
        }
        for (int entry : from) {
            to[next[(keys[entry] >> shift) & DIGIT_MASK]++] = entry;
        }
    }
}
