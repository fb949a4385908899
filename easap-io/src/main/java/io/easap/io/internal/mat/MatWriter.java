package io.easap.io.internal.mat;

import io.easap.api.InputException;
import io.easap.io.internal.binary.RawArray;
import io.easap.tensor.Tensor;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.MatlabType;

/**
 * Writes one array of doubles as a MAT file of level 5. MFL's writer would copy the array first, and its sinks call
 * {@code sun.misc.Unsafe}, of which JDK 24 and later warn.
 */
public final class MatWriter {
    private static final int FILE_HEADER = 128;
    private static final int DESCRIPTION = 116;
    private static final int TAG = 8;
    private static final int MAX_NAME = 63;

    private MatWriter() {}

    /** Returns the nearest thing to the text that MATLAB takes as the name of a variable. */
    public static String variableName(String text) {
        String name = text.replaceAll("[^A-Za-z0-9_]", "_");
        name = name.matches("[A-Za-z].*") ? name : "x" + name;
        return name.substring(0, Math.min(MAX_NAME, name.length()));
    }

    public static void write(String name, Tensor tensor, OutputStream out) throws IOException {
        int[] shape = tensor.shape();
        long data = (long) Double.BYTES * tensor.values().length;
        int head = 2 * TAG + TAG + padded(Integer.BYTES * shape.length) + TAG + padded(name.length()) + TAG;
        if (head + data > Integer.MAX_VALUE) {
            throw new InputException(
                    "a " + tensor + " takes " + data + " bytes, but a MAT variable holds 2 GB: write a .npy file");
        }
        ByteBuffer bytes = ByteBuffer.allocate(FILE_HEADER + TAG + head).order(ByteOrder.LITTLE_ENDIAN);
        String description = "MATLAB 5.0 MAT-file, written by easap";
        bytes.put(ascii(description + " ".repeat(DESCRIPTION - description.length())));
        bytes.putLong(0).putShort((short) 0x0100).put(ascii("IM"));
        bytes.putInt(Mat5Type.Matrix.id()).putInt((int) (head + data));
        bytes.putInt(Mat5Type.UInt32.id()).putInt(2 * Integer.BYTES);
        bytes.putInt(MatlabType.Double.id()).putInt(0);
        bytes.putInt(Mat5Type.Int32.id()).putInt(Integer.BYTES * shape.length);
        for (int length : shape) {
            bytes.putInt(length);
        }
        bytes.position(padded(bytes.position()));
        bytes.putInt(Mat5Type.Int8.id()).putInt(name.length()).put(ascii(name));
        bytes.position(padded(bytes.position()));
        bytes.putInt(Mat5Type.Double.id()).putInt((int) data);
        out.write(bytes.array());
        RawArray.write(tensor.values(), out);
    }

    private static int padded(int bytes) {
        return (bytes + TAG - 1) / TAG * TAG;
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
