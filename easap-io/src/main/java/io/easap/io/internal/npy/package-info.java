/** NumPy's .npy header. Not part of the public API. */
@NullMarked
package io.easap.io.internal.npy;

import org.jspecify.annotations.NullMarked;
