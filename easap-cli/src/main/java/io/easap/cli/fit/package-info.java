/** The commands {@code fit} and {@code cp}, with their checkpoints and result files. */
@NullMarked
package io.easap.cli.fit;

import org.jspecify.annotations.NullMarked;
