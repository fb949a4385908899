/** The pixels of a TIFF file as plain numbers. */
@NullMarked
package io.easap.io.internal.tiff;

import org.jspecify.annotations.NullMarked;
