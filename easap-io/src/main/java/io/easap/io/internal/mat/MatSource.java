package io.easap.io.internal.mat;

import io.easap.api.InputException;
import io.easap.io.internal.binary.Shapes;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.types.Source;

/**
 * The bytes of a MAT file for MFL. Its own sources call {@code sun.misc.Unsafe}, of which JDK 24 and later warn on
 * standard error, and they cannot tell how much is left to read.
 */
public final class MatSource implements Source {
    private static final int BUFFER = 1 << 16;

    private final InputStream in;
    private final long length;
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private long position;
    private @Nullable MatSource inflated;
    private boolean closed;

    private MatSource(InputStream in, long length) {
        this.in = in;
        this.length = length;
    }

    public static MatSource open(Path file) throws IOException {
        long size = Files.size(file);
        return new MatSource(new BufferedInputStream(Files.newInputStream(file)), size);
    }

    /** Returns the source that MFL is reading from: this one, or that of a compressed variable in it. */
    public MatSource current() {
        return inflated == null || inflated.closed ? this : inflated;
    }

    /** Returns a bound on the bytes that are left, which is exact unless they are compressed. */
    public long remaining() {
        return length - position;
    }

    /** Refuses a count of bytes that cannot be left. */
    public void require(long bytes) {
        if (bytes < 0 || bytes > remaining()) {
            throw new InputException("a variable claims " + (bytes < 0 ? bytes & 0xFFFFFFFFL : bytes)
                    + " bytes, but at most " + remaining() + " are left: the file is truncated or damaged");
        }
    }

    /** Returns the next bytes as a stream, which moves this source on as it is read. */
    public InputStream stream(long count) {
        require(count);
        long end = position + count;
        return new InputStream() {
            @Override
            public int read() throws IOException {
                return position < end ? readByte() & 0xFF : -1;
            }

            @Override
            public int read(byte[] target, int offset, int wanted) throws IOException {
                int given = (int) Math.min(wanted, end - position);
                readBytes(target, offset, given);
                return given == 0 && wanted > 0 ? -1 : given;
            }
        };
    }

    /** Reads a compressed variable to its end, where its checksum is tested. */
    void verify() throws IOException {
        if (in instanceof InflaterInputStream) {
            in.transferTo(OutputStream.nullOutputStream());
        }
    }

    @Override
    public Source readInflated(int count, int bufferSize) {
        MatSource child = new MatSource(
                new InflaterInputStream(new BufferedInputStream(stream(count), BUFFER)), count * Shapes.MAX_INFLATION);
        inflated = child;
        return child.order(order);
    }

    @Override
    public boolean isMutatedByChildren() {
        return true;
    }

    @Override
    public Source order(ByteOrder byteOrder) {
        order = byteOrder;
        return this;
    }

    @Override
    public ByteOrder order() {
        return order;
    }

    @Override
    public long getPosition() {
        return position;
    }

    @Override
    public void readBytes(byte[] target, int offset, int count) throws IOException {
        int read = in.readNBytes(target, offset, count);
        position += read;
        if (read < count) {
            throw new EOFException();
        }
    }

    @Override
    public void readByteBuffer(ByteBuffer target) throws IOException {
        byte[] chunk = new byte[Math.min(BUFFER, target.remaining())];
        while (target.hasRemaining()) {
            int count = Math.min(chunk.length, target.remaining());
            readBytes(chunk, 0, count);
            target.put(chunk, 0, count);
        }
    }

    @Override
    public void skip(long count) throws IOException {
        require(count);
        in.skipNBytes(count);
        position += count;
    }

    private ByteBuffer next(int count, int size) throws IOException {
        require((long) count * size);
        byte[] bytes = new byte[Math.multiplyExact(count, size)];
        readBytes(bytes, 0, bytes.length);
        return ByteBuffer.wrap(bytes).order(order);
    }

    @Override
    public byte readByte() throws IOException {
        return next(1, Byte.BYTES).get();
    }

    @Override
    public short readShort() throws IOException {
        return next(1, Short.BYTES).getShort();
    }

    @Override
    public int readInt() throws IOException {
        if (remaining() == 0) {
            // This is how MFL learns that there is no further variable.
            throw new EOFException();
        }
        return next(1, Integer.BYTES).getInt();
    }

    @Override
    public long readLong() throws IOException {
        return next(1, Long.BYTES).getLong();
    }

    @Override
    public float readFloat() throws IOException {
        return next(1, Float.BYTES).getFloat();
    }

    @Override
    public double readDouble() throws IOException {
        return next(1, Double.BYTES).getDouble();
    }

    @Override
    public void readShorts(short[] target, int offset, int count) throws IOException {
        next(count, Short.BYTES).asShortBuffer().get(target, offset, count);
    }

    @Override
    public void readInts(int[] target, int offset, int count) throws IOException {
        next(count, Integer.BYTES).asIntBuffer().get(target, offset, count);
    }

    @Override
    public void readLongs(long[] target, int offset, int count) throws IOException {
        next(count, Long.BYTES).asLongBuffer().get(target, offset, count);
    }

    @Override
    public void readFloats(float[] target, int offset, int count) throws IOException {
        next(count, Float.BYTES).asFloatBuffer().get(target, offset, count);
    }

    @Override
    public void readDoubles(double[] target, int offset, int count) throws IOException {
        next(count, Double.BYTES).asDoubleBuffer().get(target, offset, count);
    }

    @Override
    public void close() throws IOException {
        closed = true;
        in.close();
    }
}
