package io.easap.io.internal.binary;

/** Walks some modes of a column-major array, the first given fastest, and starts again when it is through. */
public final class Odometer {
    private final int[] lengths;
    private final int[] strides;
    private final int[] digits;
    private int offset;

    public Odometer(int[] shape, int... modes) {
        lengths = new int[modes.length];
        strides = new int[modes.length];
        digits = new int[modes.length];
        for (int k = 0; k < modes.length; k++) {
            lengths[k] = shape[modes[k]];
            strides[k] = product(shape, modes[k]);
        }
    }

    private static int product(int[] factors, int count) {
        int product = 1;
        for (int k = 0; k < count; k++) {
            product *= factors[k];
        }
        return product;
    }

    /** Returns the number of steps in one round. */
    public int period() {
        return product(lengths, lengths.length);
    }

    /** Returns the offset of the present entry, and moves on. */
    public int next() {
        int present = offset;
        for (int k = 0; k < digits.length; k++) {
            if (++digits[k] < lengths[k]) {
                offset += strides[k];
                break;
            }
            digits[k] = 0;
            offset -= strides[k] * (lengths[k] - 1);
        }
        return present;
    }
}
