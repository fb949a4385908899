package io.easap.api.plugin;

import io.easap.api.Coupling;

/** Makes a {@link Coupling} known by name. */
public abstract non-sealed class CouplingProvider extends Plugin<Coupling> {
    protected CouplingProvider(String name, String description, Parameter<?>... parameters) {
        super("coupling", name, description, parameters);
    }
}
