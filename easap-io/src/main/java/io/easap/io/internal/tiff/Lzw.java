package io.easap.io.internal.tiff;

import io.easap.api.InputException;
import java.io.EOFException;
import java.io.IOException;

/**
 * The LZW decoder of TIFF 6. Every string in its table has been written before, so the table holds only where each
 * starts in the output, and how long it is.
 */
final class Lzw {
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int FIRST = 258;
    private static final int MAX_BITS = 12;

    private final byte[] stored;
    private int position;
    private int pending;
    private int pendingBits;

    private Lzw(byte[] stored) {
        this.stored = stored;
    }

    static byte[] expand(byte[] stored, int size) throws IOException {
        Lzw codes = new Lzw(stored);
        byte[] out = new byte[size];
        int[] starts = new int[1 << MAX_BITS];
        int[] lengths = new int[1 << MAX_BITS];
        int next = FIRST;
        int at = 0;
        while (at < size) {
            int code = codes.read(Math.min(MAX_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(next)));
            if (code == CLEAR) {
                next = FIRST;
                continue;
            } else if (code == END || code >= next) {
                throw new InputException("its LZW data has the code " + code + " out of place: the file is damaged");
            }
            int length = code < CLEAR ? 1 : Math.min(lengths[code], size - at);
            // Byte by byte, because the newest string ends in the first byte that is written here.
            for (int k = 0; k < length; k++) {
                out[at + k] = code < CLEAR ? (byte) code : out[starts[code] + k];
            }
            if (next < starts.length) {
                starts[next] = at;
                lengths[next++] = length + 1;
            }
            at += length;
        }
        return out;
    }

    private int read(int bits) throws EOFException {
        while (pendingBits < bits) {
            if (position == stored.length) {
                throw new EOFException();
            }
            pending = (pending << Byte.SIZE) | (stored[position++] & 0xFF);
            pendingBits += Byte.SIZE;
        }
        pendingBits -= bits;
        return (pending >>> pendingBits) & ((1 << bits) - 1);
    }
}
