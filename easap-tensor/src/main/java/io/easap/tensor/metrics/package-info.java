/** Measures of a CP model: how near it is to another, and whether it can be trusted. */
@NullMarked
package io.easap.tensor.metrics;

import org.jspecify.annotations.NullMarked;
