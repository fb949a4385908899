/** A plug-in for easap: the penalty {@code huber} and the stepsize rule {@code warm-up}. */
@NullMarked
package com.example.huber;

import org.jspecify.annotations.NullMarked;
