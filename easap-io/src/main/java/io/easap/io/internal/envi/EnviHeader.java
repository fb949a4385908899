package io.easap.io.internal.envi;

import io.easap.api.InputException;
import io.easap.io.internal.text.Numerals;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The keys and values of an ENVI header. Keys are in lower case, and values have lost their braces. */
public final class EnviHeader {
    private final Map<String, String> fields = new HashMap<>();

    /** Parses the text of a header, from its first line on. */
    public EnviHeader(String text) {
        Iterator<String> lines = text.lines()
                .map(String::strip)
                .filter(line -> !line.startsWith(";"))
                .iterator();
        while (lines.hasNext()) {
            String line = lines.next();
            int equals = line.indexOf('=');
            if (equals > 0) {
                String key = line.substring(0, equals)
                        .strip()
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[\\s_]+", " ");
                fields.put(key, value(key, line.substring(equals + 1).strip(), lines));
            }
        }
    }

    private static String value(String key, String start, Iterator<String> lines) {
        if (!start.startsWith("{")) {
            return start;
        }
        StringBuilder value = new StringBuilder();
        String line = start.substring(1);
        while (!line.contains("}")) {
            if (!lines.hasNext()) {
                throw new InputException("the brace after \"" + key + "\" is never closed: the header is truncated");
            }
            value.append(line).append(' ');
            line = lines.next();
        }
        return value.append(line, 0, line.lastIndexOf('}')).toString().strip();
    }

    public Optional<String> text(String key) {
        return Optional.ofNullable(fields.get(key)).filter(value -> !value.isEmpty());
    }

    /** Returns the items between the commas of a value, and none if the key is absent. */
    public List<String> items(String key) {
        return text(key).stream()
                .flatMap(value -> Arrays.stream(value.split(",")))
                .map(String::strip)
                .toList();
    }

    public double[] numbers(String key) {
        return items(key).stream().mapToDouble(item -> number(key, item)).toArray();
    }

    /** Returns a whole number from {@code least} to {@code most}, if the key is there. */
    public Optional<Long> whole(String key, long least, long most) {
        return text(key).map(text -> {
            double value = number(key, text);
            if (value != Math.rint(value) || value < (double) least || value > (double) most) {
                throw new InputException("the header has " + key + " = " + text
                        + ", but it must be a whole number from " + least + " to " + most);
            }
            return (long) value;
        });
    }

    /** Returns a positive number that every header must have. */
    public long required(String key) {
        return whole(key, 1, Integer.MAX_VALUE)
                .orElseThrow(() -> new InputException("the header lacks \"" + key + "\", which an ENVI image needs"));
    }

    /** Parses one number that stands under the key. */
    public static double number(String key, String text) {
        return switch (Numerals.kind(text)) {
            case MISSING -> Double.NaN;
            case PLAIN, POINT, POINT_OR_THOUSANDS -> Numerals.parse(text, '.');
            default ->
                throw new InputException(
                        "the header has \"" + text + "\" under \"" + key + "\", where a number must be");
        };
    }
}
