package io.easap.io;

import io.easap.io.internal.binary.Shapes;
import io.easap.io.internal.table.Hints;
import io.easap.io.internal.table.LongForm;
import io.easap.io.internal.table.Table;
import io.easap.io.internal.text.TextSource;
import java.io.IOException;

/** CSV, TSV and their like: one pass learns what the table holds, and a second fills an array of just that size. */
final class TableFiles {
    static final String LONG_FORM = " in long form";

    /** A list that fills less of its tensor than this stays sparse. */
    private static final double DENSE_ENOUGH = 0.5;

    private TableFiles() {}

    static OpenFile open(TextSource text, ReadOptions options) throws IOException {
        Hints hints = new Hints(options.header(), options.labels(), options.decimalMark(), options.delimiter());
        Table table = new Table(text, hints);
        String format =
                switch (table.delimiter()) {
                    case '\t' -> "TSV";
                    case ' ' -> "text table";
                    default -> "CSV";
                };
        if (!options.layout().map(ReadOptions.Layout.LONG::equals).orElseGet(() -> LongForm.is(table))) {
            return new LoadedFile(format, MatrixTable.read(table, hints).noting(table.notes()));
        }
        LabelledArray array = LongTable.read(table, hints, options).noting(table.notes());
        boolean dense = (double) array.data().stored() >= DENSE_ENOUGH * Shapes.entries(Shapes.of(array.storedShape()));
        return new LoadedFile(format + LONG_FORM, dense ? array.dense() : array);
    }
}
