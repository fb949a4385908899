/** Microbenchmarks of the kernel and of the passes over a tensor. They are no part of the library. */
@NullMarked
package io.easap.bench;

import org.jspecify.annotations.NullMarked;
