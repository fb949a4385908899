/** Tables in delimited text: their dialect, their header, and what each column holds. */
@NullMarked
package io.easap.io.internal.table;

import org.jspecify.annotations.NullMarked;
