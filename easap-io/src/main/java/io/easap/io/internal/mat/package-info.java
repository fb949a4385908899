/** MAT files of level 5, through MFL. Not part of the public API. */
@NullMarked
package io.easap.io.internal.mat;

import org.jspecify.annotations.NullMarked;
