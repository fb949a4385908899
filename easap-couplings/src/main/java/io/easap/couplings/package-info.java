/** The paper's five couplings, and the hard one. D stands for the difference {@code A − P·B} of the linked blocks. */
@NullMarked
package io.easap.couplings;

import org.jspecify.annotations.NullMarked;
