/** The {@code easap} command. Its options and files are a promise, but none of its Java types are. */
@NullMarked
package io.easap.cli;

import org.jspecify.annotations.NullMarked;
