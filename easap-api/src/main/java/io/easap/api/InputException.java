package io.easap.api;

import java.util.Collection;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Input that breaks a rule. The message names the culprit, its value and the rule, and is fit to show to a user. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Returns the error for a name that is not among the known ones: it suggests the nearest, and lists them all. */
    public static InputException unknown(String kind, String name, Collection<String> known) {
        String hint = known.stream()
                .min(Comparator.comparingInt(candidate -> distance(name, candidate)))
                .filter(nearest -> distance(name, nearest) <= Math.max(2, name.length() / 3))
                .map(nearest -> ": did you mean \"" + nearest + "\"?")
                .orElse("");
        String list = known.isEmpty() ? "there are none" : "known: " + String.join(", ", known);
        return new InputException("unknown " + kind + " \"" + name + "\"" + hint + " (" + list + ")");
    }

    /** The edit distance, ignoring case. Written out because this module takes no dependency. */
    private static int distance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replace = diagonal + (from.regionMatches(true, i - 1, to, j - 1, 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
