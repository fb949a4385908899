/** Raw numbers in files, and the checks that come before allocating for them. Not part of the public API. */
@NullMarked
package io.easap.io.internal.binary;

import org.jspecify.annotations.NullMarked;
