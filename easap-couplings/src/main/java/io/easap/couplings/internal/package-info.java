/** Arithmetic that couplings and constraints share. It is not part of the API. */
@NullMarked
package io.easap.couplings.internal;

import org.jspecify.annotations.NullMarked;
