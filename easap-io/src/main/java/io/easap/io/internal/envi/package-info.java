/** The header of an ENVI image. */
@NullMarked
package io.easap.io.internal.envi;

import org.jspecify.annotations.NullMarked;
