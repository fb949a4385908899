package io.easap.api.plugin;

import java.util.Map;

/** The values that a user gave for a provider's parameters. */
public final class Arguments {
    private final Map<String, ?> given;

    Arguments(Map<String, ?> given) {
        this.given = given;
    }

    /** Returns the given value, or else the default. */
    public <T> T get(Parameter<T> parameter) {
        return parameter.valueIn(given);
    }
}
