package io.easap.spark;

import io.easap.api.InputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The number of listed entries, and the least and the largest index in each mode. */
final class Extent implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int[] least;
    private final int[] largest;
    private long entries;

    Extent(int order) {
        least = new int[order];
        largest = new int[order];
        Arrays.fill(least, Integer.MAX_VALUE);
    }

    Extent include(double[] batch) {
        for (int offset = 0; offset < batch.length; offset += least.length + 1) {
            for (int mode = 0; mode < least.length; mode++) {
                least[mode] = Math.min(least[mode], (int) batch[offset + mode]);
                largest[mode] = Math.max(largest[mode], (int) batch[offset + mode]);
            }
            entries++;
        }
        return this;
    }

    Extent merge(Extent other) {
        Arrays.setAll(least, mode -> Math.min(least[mode], other.least[mode]));
        Arrays.setAll(largest, mode -> Math.max(largest[mode], other.largest[mode]));
        entries += other.entries;
        return this;
    }

    long entries() {
        return entries;
    }

    /** Returns the number from which each mode counts: the given one, or else 0 where a 0 occurs and 1 elsewhere. */
    int[] firsts(Optional<Integer> given) {
        int[] firsts = new int[least.length];
        for (int mode = 0; mode < firsts.length; mode++) {
            firsts[mode] = given.orElse(Math.min(1, least[mode]));
            if (least[mode] < firsts[mode]) {
                throw new InputException("a 0 occurs in mode " + (mode + 1) + ", but the option first-index is 1");
            }
        }
        return firsts;
    }

    /** Returns the given shape after checking it, or if none is given the smallest that holds the entries. */
    int[] shape(int[] firsts, List<Integer> given) {
        int[] needed = IntStream.range(0, firsts.length)
                .map(mode -> largest[mode] - firsts[mode] + 1)
                .toArray();
        if (given.isEmpty()) {
            return needed;
        }
        if (given.size() != needed.length
                || IntStream.range(0, needed.length).anyMatch(mode -> given.get(mode) < needed[mode])) {
            throw new InputException(
                    "the shape is given as " + given + ", but the entries need " + Arrays.toString(needed));
        }
        return given.stream().mapToInt(length -> length).toArray();
    }
}
