package io.easap.api.plugin;

import io.easap.api.Penalty;

/** Makes a {@link Penalty} known by name. */
public abstract non-sealed class PenaltyProvider extends Plugin<Penalty> {
    protected PenaltyProvider(String name, String description, Parameter<?>... parameters) {
        super("penalty", name, description, parameters);
    }
}
