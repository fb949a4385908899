/** Text as people save it: its encoding, its numbers, and its lines of words. */
@NullMarked
package io.easap.io.internal.text;

import org.jspecify.annotations.NullMarked;
