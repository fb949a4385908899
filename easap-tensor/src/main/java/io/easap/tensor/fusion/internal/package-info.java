/** What the fusion methods share: image arithmetic, repair of gaps, and statistics. None of it is a promise. */
@NullMarked
package io.easap.tensor.fusion.internal;

import org.jspecify.annotations.NullMarked;
