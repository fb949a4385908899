/**
 * Short programs to copy from. In each, the method {@code run} shows the public API at work, and the rest writes the
 * results on a page. Nothing here is meant to be called from other projects.
 */
@NullMarked
package io.easap.examples;

import org.jspecify.annotations.NullMarked;
