package io.easap.examples;

import io.easap.api.InputException;
import io.easap.io.LabelledArray;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A program that {@code easap example} runs.
 *
 * @param takesFile whether it can run on the user's array in place of the data that it generates
 */
public record Example(
        String name, String description, boolean takesFile, Function<Optional<LabelledArray>, Outcome> program) {
    /** All examples, in the order in which to read them. */
    public static final List<Example> ALL = List.of();

    Example(String name, String description, Supplier<Outcome> program) {
        this(name, description, false, unused -> program.get());
    }

    /**
     * Returns the example of this name.
     *
     * @throws InputException with the known names, if there is none
     */
    public static Example named(String name) {
        List<String> names = ALL.stream().map(Example::name).toList();
        if (!names.contains(name)) {
            throw InputException.unknown("example", name, names);
        }
        return ALL.get(names.indexOf(name));
    }
}
