/**
 * The passes over a dense tensor. Each reads it in place, as the matrix whose rows are indexed by its leading modes and
 * whose columns by the others. Sizes alone decide the order of every sum, so no bit depends on the threads.
 */
@NullMarked
package io.easap.tensor.internal.dense;

import org.jspecify.annotations.NullMarked;
