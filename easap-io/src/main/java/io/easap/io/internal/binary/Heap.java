package io.easap.io.internal.binary;

import io.easap.api.InputException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Allocates large arrays, or says how much memory they need and how to give it. */
public final class Heap {
    private static final double MEGABYTE = 1 << 20;

    private Heap() {}

    /** Returns the zeroed entries of an array of this shape. */
    public static double[] allocate(List<Long> shape) {
        return hold(shape, () -> new double[(int) Shapes.entries(shape)]);
    }

    /** Makes something that holds the entries of this shape as doubles. */
    public static <T> T hold(List<Long> shape, Supplier<T> maker) {
        Optional<String> problem = Shapes.problem(shape);
        if (problem.isPresent()) {
            throw new InputException("the array cannot be held: " + problem.get());
        }
        double bytes = Shapes.entries(shape) * Double.BYTES;
        if (!fits(bytes)) {
            throw tooSmall("a " + Shapes.describe(shape) + " array", bytes);
        }
        try {
            return maker.get();
        } catch (OutOfMemoryError e) {
            // What is free cannot be known beforehand: garbage counts as used, and a generation is less than the heap.
            throw tooSmall("a " + Shapes.describe(shape) + " array", bytes);
        }
    }

    /** Returns whether so many bytes could fit in the heap if it held nothing else. */
    public static boolean fits(double bytes) {
        return bytes < (double) Runtime.getRuntime().maxMemory();
    }

    /** Returns the error for something that needs more bytes than the heap has left. */
    public static InputException tooSmall(String what, double bytes) {
        long used = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
        // With the serial and parallel collectors one array must fit in two thirds of the heap.
        return advise(what + " needs " + megabytes(bytes) + " MB of memory", 1.6 * (bytes + (double) used));
    }

    /** Returns the error for a file that filled the heap before its needs were known. */
    public static InputException exhausted() {
        return advise(
                "reading it needs more memory",
                4 * (double) Runtime.getRuntime().maxMemory());
    }

    private static InputException advise(String need, double bytes) {
        double limit = (double) Runtime.getRuntime().maxMemory();
        long advised = megabytes(Math.max(bytes, 1.5 * limit)) + 64;
        String flag = advised < 960 ? "-Xmx" + (advised + 63) / 64 * 64 + "m" : "-Xmx" + (advised + 1023) / 1024 + "g";
        return new InputException(need + ", which the heap of " + megabytes(limit) + " MB cannot give: set EASAP_OPTS="
                + flag + " for the easap command, or start Java with " + flag);
    }

    private static long megabytes(double bytes) {
        return (long) Math.ceil(bytes / MEGABYTE);
    }
}
