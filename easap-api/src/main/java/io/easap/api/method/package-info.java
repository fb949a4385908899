/** The contracts of those who decide how a problem is solved: methods and stepsize rules. */
@NullMarked
package io.easap.api.method;

import org.jspecify.annotations.NullMarked;
