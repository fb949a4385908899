/** What all commands share in talking to a user: streams, progress, logging and Ctrl-C. */
@NullMarked
package io.easap.cli.console;

import org.jspecify.annotations.NullMarked;
