/** Tensors, and the passes over them that a CP decomposition needs. */
@NullMarked
package io.easap.tensor;

import org.jspecify.annotations.NullMarked;
