package io.easap.io.internal.binary;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** The bytes of one array, in a file or in a stream that is being decompressed. */
public interface ByteSource {
    /** Reads exactly {@code length} bytes, from a position that counts from the array's first byte. */
    void read(long position, byte[] target, int offset, int length) throws IOException;

    /** Returns whether each read must begin where the last one ended. */
    default boolean isSequential() {
        return false;
    }

    static ByteSource of(FileChannel channel, long start) {
        return new ByteSource() {
            @Override
            public void read(long position, byte[] target, int offset, int length) throws IOException {
                ByteBuffer buffer = ByteBuffer.wrap(target, offset, length);
                while (buffer.hasRemaining()) {
                    if (channel.read(buffer, start + position + buffer.position() - offset) < 0) {
                        throw new EOFException();
                    }
                }
            }
        };
    }

    static ByteSource of(InputStream stream) {
        return new ByteSource() {
            @Override
            public void read(long position, byte[] target, int offset, int length) throws IOException {
                if (stream.readNBytes(target, offset, length) < length) {
                    throw new EOFException();
                }
            }

            @Override
            public boolean isSequential() {
                return true;
            }
        };
    }
}
