/** The commands {@code info} and {@code convert}, and the options that say how to read a file. */
@NullMarked
package io.easap.cli.files;

import org.jspecify.annotations.NullMarked;
