/** Composes solvers with Guice. Nothing else in the framework needs an injector. */
@NullMarked
package io.easap.core.guice;

import org.jspecify.annotations.NullMarked;
