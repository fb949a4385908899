package io.easap.io.internal.table;

import io.easap.api.InputException;
import io.easap.io.internal.text.Numerals;
import io.easap.io.internal.text.Numerals.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The part that each column plays in a matrix.
 *
 * @param labels the column that names the rows, if one does
 * @param values the columns of the matrix
 * @param notes what was assumed or left out
 */
public record MatrixForm(Optional<Column> labels, List<Column> values, List<String> notes) {
    /** A number with a unit, a currency, brackets or a trailing sign, whose column must not vanish as mere text. */
    private static final Pattern DECORATED = Pattern.compile("[(<>~≈$€£¥]?\\s?[-+−]?\\d[\\d.,\\s]*\\D*|#.*[!?]");

    public static MatrixForm of(Table table, Hints hints) {
        List<Column> values = new ArrayList<>(table.columns());
        List<String> notes = new ArrayList<>();
        Column first = values.get(0);
        Optional<Column> labels = Optional.empty();
        if (hints.labels().orElseGet(() -> values.size() > 1 && namesRows(first, table, notes))) {
            labels = Optional.of(values.remove(0));
        }
        List<Column> remarks = values.stream().filter(MatrixForm::isRemarks).toList();
        if (remarks.size() < values.size()) {
            values.removeAll(remarks);
            for (Column remark : remarks) {
                boolean taken = labels.isEmpty() && hints.labels().isEmpty() && remark.distinct() == table.rowCount();
                labels = taken ? Optional.of(remark) : labels;
                notes.add(
                        taken
                                ? "Took " + remark + " as the labels of the rows."
                                : "Left out " + remark + ", which holds text.");
            }
        }
        if (values.isEmpty()) {
            throw new InputException("its only column holds labels, but a matrix needs a column of numbers");
        }
        return new MatrixForm(labels, values, notes);
    }

    private static boolean namesRows(Column first, Table table, List<String> notes) {
        if (first.isText()) {
            return true;
        }
        boolean unheaded = table.hasHeader() && first.heading().isEmpty() && !first.hasBlank();
        // A word in the corner of a header of numbers names the axis below it, as in an excitation-emission matrix.
        boolean corner = Numerals.kind(first.heading()) == Kind.TEXT
                && table.columns().size() > 2
                && table.columns().stream().skip(1).allMatch(column -> Numerals.kind(column.heading())
                        .isNumber());
        if (unheaded || corner || Headings.isIdentifier(first.heading())) {
            notes.add("Took " + first + " as the labels of the rows. Set the option labels to false if it is data.");
            return true;
        } else if (first.texts() > 0) {
            throw new InputException(first.first(Kind.TEXT).orElseThrow()
                    + ", among numbers: mend the cell, or set the option labels to true"
                    + " if that column names the rows, and header to true if that line names the columns");
        } else if (Headings.isAxis(first.heading())) {
            notes.add("Took " + first + " as data. Set the option labels to true if it names the rows.");
        }
        return false;
    }

    private static boolean isRemarks(Column column) {
        return column.numbers() == 0
                && column.first(Kind.TEXT)
                        .filter(cell -> !DECORATED.matcher(cell.text()).matches())
                        .isPresent();
    }
}
