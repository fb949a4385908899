package io.easap.constraints;

import io.easap.api.InputException;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Parameters whose value is a constant of an enum, written in lower case. */
final class Choices {
    private Choices() {}

    static <E extends Enum<E>> Parameter<String> parameter(String name, String description, E standard) {
        String choices = String.join(" or ", words(standard.getDeclaringClass()));
        return Parameter.of(name, String.class, description + ": " + choices).withDefault(word(standard));
    }

    static <E extends Enum<E>> E of(Class<E> type, Parameter<String> parameter, Arguments arguments) {
        String given = arguments.get(parameter);
        int index = words(type).indexOf(given);
        if (index < 0) {
            throw new InputException(
                    parameter.name() + " is \"" + given + "\", but must be " + String.join(" or ", words(type)));
        }
        return type.getEnumConstants()[index];
    }

    private static List<String> words(Class<? extends Enum<?>> type) {
        return Arrays.stream(type.getEnumConstants()).map(Choices::word).toList();
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
