/** Finding and listing plug-ins. */
@NullMarked
package io.easap.cli.plugins;

import org.jspecify.annotations.NullMarked;
