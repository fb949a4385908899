/** The built-in rules for the paper's τ, the inverse of a step's length. */
@NullMarked
package io.easap.core.stepsizes;

import org.jspecify.annotations.NullMarked;
