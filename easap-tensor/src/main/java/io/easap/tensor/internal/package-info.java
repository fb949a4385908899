/** What the packages of this module share. Not for users: it may change in any release. */
@NullMarked
package io.easap.tensor.internal;

import org.jspecify.annotations.NullMarked;
