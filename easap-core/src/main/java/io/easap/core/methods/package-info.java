/** The built-in methods: the default, the paper's Algorithm 1, and the baselines that the paper names. */
@NullMarked
package io.easap.core.methods;

import org.jspecify.annotations.NullMarked;
