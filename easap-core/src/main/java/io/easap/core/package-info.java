/** The solver, and the catalogue of all that is known by name. */
@NullMarked
package io.easap.core;

import org.jspecify.annotations.NullMarked;
