package io.easap.api.plugin;

import io.easap.api.InputException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A typed, named setting of a provider. Immutable.
 *
 * @param <T> the type of its value
 */
public final class Parameter<T> {
    private final String name;
    private final Class<T> type;
    private final String description;
    private final @Nullable T defaultValue;

    private Parameter(String name, Class<T> type, String description, @Nullable T defaultValue) {
        this.name = name;
        this.type = type;
        this.description = description;
        this.defaultValue = defaultValue;
    }

    /**
     * Returns a required parameter. A problem file can give a {@code Double}, an {@code Integer}, a {@code Boolean}, a
     * {@code String}, or a {@code Matrix} by the name of its file.
     */
    public static <T> Parameter<T> of(String name, Class<T> type, String description) {
        return new Parameter<>(name, type, description, null);
    }

    /** Returns a required parameter that is a real number. */
    public static Parameter<Double> number(String name, String description) {
        return of(name, Double.class, description);
    }

    /** Returns this parameter, made optional. */
    public Parameter<T> withDefault(T value) {
        return new Parameter<>(name, type, description, value);
    }

    public String name() {
        return name;
    }

    public Class<T> type() {
        return type;
    }

    public String description() {
        return description;
    }

    public Optional<T> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    /** Returns the type in a word, such as "number". */
    public String typeName() {
        return Map.<Class<?>, String>of(Double.class, "number", String.class, "text")
                .getOrDefault(type, type.getSimpleName().toLowerCase(Locale.ROOT));
    }

    T valueIn(Map<String, ?> given) {
        Object value = given.containsKey(name) ? given.get(name) : defaultValue;
        if (value == null) {
            throw new InputException("needs the " + typeName() + " \"" + name + "\" (" + description + ")");
        }
        Object converted = value instanceof Number number ? convert(number) : value;
        if (!type.isInstance(converted) || (converted instanceof Double real && real.isNaN())) {
            String shown = value instanceof String ? "\"" + value + "\"" : value.toString();
            throw new InputException(name + " is " + shown + ", but must be of type " + typeName());
        }
        return type.cast(converted);
    }

    private Object convert(Number number) {
        if (type == Integer.class && number.doubleValue() == number.intValue()) {
            return number.intValue();
        }
        return type == Double.class ? number.doubleValue() : number;
    }
}
