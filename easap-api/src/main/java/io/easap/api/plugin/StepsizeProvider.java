package io.easap.api.plugin;

import io.easap.api.method.StepsizeRule;

/** Makes a {@link StepsizeRule} known by name. */
public abstract non-sealed class StepsizeProvider extends Plugin<StepsizeRule> {
    protected StepsizeProvider(String name, String description, Parameter<?>... parameters) {
        super("stepsize rule", name, description, parameters);
    }
}
