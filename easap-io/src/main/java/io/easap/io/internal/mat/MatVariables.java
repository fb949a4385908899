package io.easap.io.internal.mat;

import io.easap.api.InputException;
import io.easap.io.internal.binary.ByteSource;
import io.easap.io.internal.binary.ElementType;
import io.easap.io.internal.binary.Heap;
import io.easap.io.internal.binary.RawArray;
import io.easap.io.internal.binary.Shapes;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader.EntryHeader;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.types.MatFile;

/** Passes of MFL over a MAT file of level 5, in which every fault of the file becomes an {@link InputException}. */
public final class MatVariables {
    private MatVariables() {}

    /** Sees the header of each variable, with the source just behind it, and says whether MFL shall load it. */
    @FunctionalInterface
    private interface Visitor {
        boolean visit(EntryHeader header, MatSource source) throws IOException;
    }

    /** Loads the variables whose header is wanted, and skips the others. Opaque objects have none, and always load. */
    public static MatFile load(Path file, Predicate<EntryHeader> wanted) throws IOException {
        return pass(file, (header, source) -> wanted.test(header));
    }

    /** Streams a real numeric variable into its array, where MFL would hold a second copy. */
    public static double[] stream(Path file, String name) throws IOException {
        List<double[]> found = new ArrayList<>();
        pass(file, (header, source) -> {
            if (found.isEmpty() && header.getName().equals(name)) {
                found.add(numbers(header, source));
            }
            return false;
        });
        if (found.isEmpty()) {
            throw new InputException("the variable \"" + name + "\" is not in the file");
        }
        return found.get(0);
    }

    private static double[] numbers(EntryHeader header, MatSource source) throws IOException {
        Mat5Tag tag = Mat5Tag.readTag(source);
        // MATLAB stores whole numbers in the smallest type that holds them, whatever the class of the variable.
        ElementType type =
                switch (tag.getType()) {
                    case Int8 -> ElementType.INT8;
                    case UInt8 -> ElementType.UINT8;
                    case Int16 -> ElementType.INT16;
                    case UInt16 -> ElementType.UINT16;
                    case Int32 -> ElementType.INT32;
                    case UInt32 -> ElementType.UINT32;
                    case Int64 -> ElementType.INT64;
                    case UInt64 -> ElementType.UINT64;
                    case Single -> ElementType.FLOAT32;
                    case Double -> ElementType.FLOAT64;
                    default -> throw new IOException("numbers are stored as " + tag.getType());
                };
        List<Long> shape = Shapes.of(header.getDimensions());
        InputStream bytes = source.stream(Integer.toUnsignedLong(tag.getNumBytes()));
        Shapes.requireHeld(shape, type, Integer.toUnsignedLong(tag.getNumBytes()));
        double[] values =
                RawArray.of(type, source.order(), header.getDimensions(), true).read(ByteSource.of(bytes));
        if (bytes.read() >= 0) {
            throw new IOException("there are more numbers than the shape " + Shapes.describe(shape) + " holds");
        }
        source.verify();
        return values;
    }

    private static MatFile pass(Path file, Visitor visitor) throws IOException {
        try (MatSource source = MatSource.open(file)) {
            try {
                return Mat5.newReader(source)
                        .disableSubsystemProcessing()
                        .setBufferAllocator(new CheckedAllocator(source))
                        .setEntryFilter(header -> visit(visitor, header, source.current()))
                        .readMat();
            } catch (IOException | RuntimeException | StackOverflowError e) {
                throw refusal(e);
            }
        }
    }

    private static boolean visit(Visitor visitor, EntryHeader header, MatSource source) {
        try {
            return visitor.visit(header, source);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static InputException refusal(Throwable failure) {
        Throwable cause = failure;
        while (!(cause instanceof InputException) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof InputException known) {
            return known;
        }
        return cause instanceof EOFException
                ? new InputException("the MAT file ends inside a variable: it is truncated or damaged", failure)
                : new InputException("the MAT file is damaged (" + cause.getMessage() + ")", failure);
    }

    /** Gives MFL a buffer only for as many bytes as the file can still hold. */
    private record CheckedAllocator(MatSource source) implements BufferAllocator {
        /** MFL also asks for a few bytes that it does not read, such as the index of an empty sparse matrix. */
        private static final int SMALL = 4096;

        @Override
        public ByteBuffer allocate(int bytes) {
            if (bytes < 0 || bytes > SMALL) {
                source.current().require(bytes);
            }
            try {
                return ByteBuffer.allocate(bytes);
            } catch (OutOfMemoryError e) {
                throw Heap.tooSmall("a variable", bytes);
            }
        }

        @Override
        public void release(ByteBuffer buffer) {
            // Buffers on the heap are the garbage collector's.
        }
    }
}
