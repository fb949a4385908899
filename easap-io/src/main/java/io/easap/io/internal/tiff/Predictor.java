package io.easap.io.internal.tiff;

import io.easap.api.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Undoes the differences that TIFF takes along a row before it compresses. */
final class Predictor {
    private Predictor() {}

    /** Restores one row, in place. The buffer is the row, in the file's byte order. */
    static void undo(long predictor, ByteBuffer row, int bytes, int samples) {
        if (predictor == 2) {
            sum(row, bytes, samples);
        } else if (predictor == 3) {
            sum(row, 1, samples);
            gather(row, bytes);
        } else if (predictor != 1) {
            throw new InputException("its TIFF predictor is " + predictor + ", but must be 1, 2 or 3");
        }
    }

    private static void sum(ByteBuffer row, int bytes, int samples) {
        int back = samples * bytes;
        for (int at = back; at < row.limit(); at += bytes) {
            switch (bytes) {
                case 1 -> row.put(at, (byte) (row.get(at) + row.get(at - back)));
                case 2 -> row.putShort(at, (short) (row.getShort(at) + row.getShort(at - back)));
                case 4 -> row.putInt(at, row.getInt(at) + row.getInt(at - back));
                default -> row.putLong(at, row.getLong(at) + row.getLong(at - back));
            }
        }
    }

    /**
     * The floating-point predictor stores the most significant byte of every number first, then the next, and so on.
     */
    private static void gather(ByteBuffer row, int bytes) {
        byte[] planes = new byte[row.limit()];
        row.get(0, planes);
        int count = planes.length / bytes;
        for (int plane = 0; plane < bytes; plane++) {
            int place = row.order().equals(ByteOrder.BIG_ENDIAN) ? plane : bytes - 1 - plane;
            for (int at = 0; at < count; at++) {
                row.put(at * bytes + place, planes[plane * count + at]);
            }
        }
    }
}
