package io.easap.io;

import io.easap.api.InputException;
import io.easap.io.internal.binary.Heap;
import io.easap.io.internal.table.Column;
import io.easap.io.internal.table.DecimalMark;
import io.easap.io.internal.table.Hints;
import io.easap.io.internal.table.MatrixForm;
import io.easap.io.internal.table.Table;
import io.easap.io.internal.text.Numerals;
import io.easap.tensor.Tensor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A table in which each cell is an entry. */
final class MatrixTable {
    /** Totals are computed before rounding, or printed with fewer digits than the rows. */
    private static final double ROUNDING = 1e-3;

    private MatrixTable() {}

    static LabelledArray read(Table table, Hints hints) throws IOException {
        MatrixForm form = MatrixForm.of(table, hints);
        char mark = DecimalMark.of(form.values(), hints, table.delimiter());
        int[] positions = form.values().stream().mapToInt(Column::position).toArray();
        double[] values = Heap.allocate(List.of(table.rowCount(), (long) positions.length));
        int rows = (int) table.rowCount();
        List<String> labels = new ArrayList<>();
        int[] next = {0};
        table.forEach(row -> {
            if (next[0] == rows) {
                throw new InputException("it grew while it was read");
            }
            for (int column = 0; column < positions.length; column++) {
                values[column * rows + next[0]] = Numerals.parse(row.cell(positions[column]), mark);
            }
            form.labels().ifPresent(column -> labels.add(Labels.unguarded(row.cell(column.position()))));
            next[0]++;
        });
        LabelledArray array = LabelledArray.wrap(values, rows, positions.length);
        if (endsInTotals(labels, values)) {
            Tensor rest = Slices.gather(
                    array.tensor(), 0, IntStream.range(0, rows - 1).toArray());
            array = LabelledArray.of(rest)
                    .noting("Left out the last row, " + Numerals.quote(labels.remove(rows - 1))
                            + ", which is the sum of the others.");
        }
        return labelled(array, form, labels).noting(form.notes());
    }

    private static boolean endsInTotals(List<String> labels, double[] values) {
        int rows = labels.size();
        if (rows < 2 || !labels.get(rows - 1).matches("(?i)(grand )?(totals?|sum):?")) {
            return false;
        }
        return IntStream.range(0, values.length / rows).allMatch(column -> {
            double[] parts = Arrays.stream(values, column * rows, (column + 1) * rows - 1)
                    .filter(part -> !Double.isNaN(part))
                    .toArray();
            double total = values[(column + 1) * rows - 1];
            return Double.isNaN(total)
                    || Math.abs(total - Arrays.stream(parts).sum())
                            <= ROUNDING * Arrays.stream(parts).map(Math::abs).sum();
        });
    }

    private static LabelledArray labelled(LabelledArray matrix, MatrixForm form, List<String> rowLabels) {
        LabelledArray array = rowLabels.isEmpty() ? matrix : matrix.withLabels(0, rowLabels);
        String corner = form.labels().map(Column::heading).orElse("");
        array = corner.isEmpty() ? array : array.withModeName(0, Labels.unguarded(corner));
        List<String> headings = form.values().stream()
                .map(Column::heading)
                .map(Labels::unguarded)
                .toList();
        return headings.stream().allMatch(String::isEmpty) ? array : array.withLabels(1, headings);
    }
}
