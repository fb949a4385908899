/**
 * The contracts of a problem {@code J = Σ smooth parts + Σ terms}, and the values that go in and come out of a solver.
 */
@NullMarked
package io.easap.api;

import org.jspecify.annotations.NullMarked;
