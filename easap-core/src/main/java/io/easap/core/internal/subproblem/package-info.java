/**
 * Minimises quadratic models of some blocks plus the terms on them. Both the paper's prox step and a solved block are
 * such a subproblem. Nothing here is public API.
 */
@NullMarked
package io.easap.core.internal.subproblem;

import org.jspecify.annotations.NullMarked;
