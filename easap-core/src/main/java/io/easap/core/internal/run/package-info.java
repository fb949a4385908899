/** The driver loop, and the steps that it offers to methods. Nothing here is public API. */
@NullMarked
package io.easap.core.internal.run;

import org.jspecify.annotations.NullMarked;
