/**
 * JUnit tests to inherit. A test class extends a contract and returns the thing to be tested. All inputs are drawn from
 * fixed seeds, so a failure comes back in every run.
 */
@NullMarked
package io.easap.testkit;

import org.jspecify.annotations.NullMarked;
