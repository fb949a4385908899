/** Dense linear algebra for the other modules. Nothing here is public API: it may change in any release. */
@NullMarked
package io.easap.internal.kernel;

import org.jspecify.annotations.NullMarked;
