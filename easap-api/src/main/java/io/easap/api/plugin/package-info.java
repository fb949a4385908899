/**
 * Providers, which make penalties, couplings, smooth parts, stepsize rules and methods known by name. List a provider's
 * class in {@code META-INF/services/} under the name of the provider type that it extends.
 */
@NullMarked
package io.easap.api.plugin;

import org.jspecify.annotations.NullMarked;
