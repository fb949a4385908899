package io.easap.io;

import io.easap.io.internal.text.Numerals;

/** The value by which a file marks entries that were not measured. */
final class NoData {
    private NoData() {}

    /** Makes those entries missing, in place, unless the options say to keep them. */
    static LabelledArray apply(LabelledArray array, double marker, ReadOptions options) {
        if (options.is("no-data", "keep")) {
            return array;
        }
        double[] values = array.tensor().values();
        int count = 0;
        for (int at = 0; at < values.length; at++) {
            if (values[at] == marker) {
                values[at] = Double.NaN;
                count++;
            }
        }
        return count == 0
                ? array
                : array.noting("The file marks " + Numerals.format(marker) + " as no data, so " + count + " of its "
                        + values.length
                        + " entries are missing. Set the option no-data to keep to read them as numbers.");
    }
}
