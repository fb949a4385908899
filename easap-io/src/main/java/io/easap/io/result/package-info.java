/** The result folders that the {@code easap} command writes, loaded back. */
@NullMarked
package io.easap.io.result;

import org.jspecify.annotations.NullMarked;
