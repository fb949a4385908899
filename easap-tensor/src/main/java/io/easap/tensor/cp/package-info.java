/** Coupled CP decomposition. {@link io.easap.tensor.cp.CoupledCp} is the way in. */
@NullMarked
package io.easap.tensor.cp;

import org.jspecify.annotations.NullMarked;
