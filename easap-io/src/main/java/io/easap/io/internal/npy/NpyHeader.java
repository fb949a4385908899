package io.easap.io.internal.npy;

import io.easap.api.InputException;
import io.easap.io.internal.binary.ElementType;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The header of a .npy file, of version 1, 2 or 3.
 *
 * @param descriptor NumPy's name for the element type, such as {@code <f8}, or {@code [} for a structured type
 * @param fortranOrder whether the first index runs fastest
 * @param shape the length of each mode
 * @param dataOffset the position of the first entry in the file
 */
public record NpyHeader(String descriptor, boolean fortranOrder, List<Long> shape, long dataOffset) {
    /** The first bytes of the file, as Latin-1 text. */
    public static final String MAGIC = "\u0093NUMPY";

    private static final int MAX_LENGTH = 1 << 20;
    private static final int ALIGNMENT = 64;
    private static final Pattern DESCRIPTOR = Pattern.compile("['\"]descr['\"]\\s*:\\s*['\"]?(\\[|[^'\"]{1,30})");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(([\\d\\s,L]*)\\)");
    private static final Pattern SIMPLE = Pattern.compile("[<>|=]?([a-zA-Z])(\\d{0,4}).*");

    /** Reads the header, and leaves the stream at the first entry. */
    public static NpyHeader read(InputStream in) throws IOException {
        byte[] start = exactly(in, MAGIC.length() + 2);
        if (!new String(start, StandardCharsets.ISO_8859_1).startsWith(MAGIC)) {
            throw new InputException("it does not begin as a .npy file does");
        }
        int version = start[MAGIC.length()];
        if (version < 1 || version > 3) {
            throw new InputException("the .npy version is " + version + ", but must be 1, 2 or 3");
        }
        int width = version == 1 ? 2 : 4;
        long length = ByteBuffer.wrap(Arrays.copyOf(exactly(in, width), Long.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getLong();
        if (length > MAX_LENGTH) {
            throw new InputException("the .npy header claims " + length + " bytes, but may have " + MAX_LENGTH);
        }
        String text = new String(exactly(in, (int) length), StandardCharsets.ISO_8859_1);
        return new NpyHeader(
                field(DESCRIPTOR, "descr", text),
                field(ORDER, "fortran_order", text).equals("True"),
                parseShape(field(SHAPE, "shape", text)),
                start.length + width + length);
    }

    private static byte[] exactly(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return bytes;
    }

    private static String field(Pattern pattern, String key, String text) {
        Matcher matcher = pattern.matcher(text);
        if (!matcher.find()) {
            throw new InputException("the .npy header has no valid \"" + key + "\": the file is damaged");
        }
        return matcher.group(1);
    }

    private static List<Long> parseShape(String tuple) {
        List<Long> shape = new ArrayList<>();
        // Python 2 wrote long integers as 3L.
        for (String length : tuple.replace("L", "").split(",", -1)) {
            try {
                if (!length.isBlank()) {
                    shape.add(Long.parseLong(length.strip()));
                }
            } catch (NumberFormatException e) {
                throw new InputException("the .npy header has the shape (" + tuple + "): the file is damaged", e);
            }
        }
        return List.copyOf(shape);
    }

    /** Returns the header of little-endian doubles in column-major order. */
    public static byte[] ofDoubles(int... shape) {
        StringBuilder text = new StringBuilder("{'descr': '<f8', 'fortran_order': ");
        text.append(shape.length > 1 ? "True" : "False").append(", 'shape': (");
        for (int length : shape) {
            text.append(length).append(", ");
        }
        text.append("), }");
        int prefix = MAGIC.length() + 4;
        text.append(" ".repeat(Math.floorMod(-(prefix + text.length() + 1), ALIGNMENT)));
        text.append('\n');
        return ByteBuffer.allocate(prefix + text.length())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC.getBytes(StandardCharsets.ISO_8859_1))
                .put(new byte[] {1, 0})
                .putShort((short) text.length())
                .put(text.toString().getBytes(StandardCharsets.ISO_8859_1))
                .array();
    }

    public ByteOrder byteOrder() {
        return descriptor.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    /** Returns the element type, unless it is not a real number of at most 64 bits. */
    public Optional<ElementType> elementType() {
        Matcher simple = SIMPLE.matcher(descriptor);
        return simple.matches() && !simple.group(2).isEmpty()
                ? ElementType.of(simple.group(1).charAt(0), Integer.parseInt(simple.group(2)))
                : Optional.empty();
    }

    /** Returns the element type in plain words, whether it can be read or not. */
    public String typeName() {
        Optional<ElementType> type = elementType();
        if (type.isPresent()) {
            return type.get().toString();
        }
        Matcher simple = SIMPLE.matcher(descriptor);
        return switch (simple.matches() ? simple.group(1) : descriptor) {
            case "c" -> "complex";
            case "O" -> "Python object";
            case "S", "U" -> "text";
            case "M", "m" -> "date or time";
            case "V", "[" -> "structured";
            case "f" -> "long double";
            default -> descriptor;
        };
    }
}
