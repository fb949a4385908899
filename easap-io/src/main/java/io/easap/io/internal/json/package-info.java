/** JSON as plain maps, lists, texts and numbers. Not part of the API. */
@NullMarked
package io.easap.io.internal.json;

import org.jspecify.annotations.NullMarked;
