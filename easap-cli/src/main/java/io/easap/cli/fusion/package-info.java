/** The commands {@code fuse}, {@code degrade} and {@code score}. */
@NullMarked
package io.easap.cli.fusion;

import org.jspecify.annotations.NullMarked;
