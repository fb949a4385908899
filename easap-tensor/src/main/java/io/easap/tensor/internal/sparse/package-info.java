/** The storage of sparse tensors and the loops over it. Not part of the API. */
@NullMarked
package io.easap.tensor.internal.sparse;

import org.jspecify.annotations.NullMarked;
