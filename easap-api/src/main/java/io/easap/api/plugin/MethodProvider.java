package io.easap.api.plugin;

import io.easap.api.method.Method;

/** Makes a {@link Method} known by name. */
public abstract non-sealed class MethodProvider extends Plugin<Method> {
    protected MethodProvider(String name, String description, Parameter<?>... parameters) {
        super("method", name, description, parameters);
    }
}
