package io.easap.io.internal.table;

import java.util.Optional;

/**
 * What the user has said about a table. The rest is detected.
 *
 * @param header whether there is a row of headings
 * @param labels whether the first column, or each index column, holds labels
 * @param decimal the decimal mark
 * @param delimiter what stands between cells
 */
public record Hints(
        Optional<Boolean> header,
        Optional<Boolean> labels,
        Optional<Character> decimal,
        Optional<Character> delimiter) {}
