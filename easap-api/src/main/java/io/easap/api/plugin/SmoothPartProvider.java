package io.easap.api.plugin;

import io.easap.api.SmoothPart;

/** Makes a {@link SmoothPart} known by name. */
public abstract non-sealed class SmoothPartProvider extends Plugin<SmoothPart> {
    protected SmoothPartProvider(String name, String description, Parameter<?>... parameters) {
        super("smooth part", name, description, parameters);
    }
}
