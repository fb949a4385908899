/** Dense arrays in and out of the files that people have. Start at {@link io.easap.io.ArrayFiles}. */
@NullMarked
package io.easap.io;

import org.jspecify.annotations.NullMarked;
