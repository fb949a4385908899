/** Constraints and regularisers: penalties that are mostly put on one block. */
@NullMarked
package io.easap.constraints;

import org.jspecify.annotations.NullMarked;
