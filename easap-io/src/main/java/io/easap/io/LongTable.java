package io.easap.io;

import io.easap.api.InputException;
import io.easap.io.internal.table.Column;
import io.easap.io.internal.table.DecimalMark;
import io.easap.io.internal.table.Hints;
import io.easap.io.internal.table.LongForm;
import io.easap.io.internal.table.Row;
import io.easap.io.internal.table.Table;
import io.easap.io.internal.text.Numerals;
import io.easap.tensor.SparseTensor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table in which each row is an entry: an index or a label for each mode, and then the value. */
final class LongTable {
    private final Table table;
    private final List<Column> keys;
    private final Column value;
    private final char mark;

    /** The first index of each mode that has indices. */
    private final SortedMap<Integer, Integer> firsts = new TreeMap<>();

    /** For each mode the labels in their order, and none where it has indices. */
    private final List<List<String>> labels = new ArrayList<>();

    /** For each mode the index of each spelling of a label. */
    private final List<Map<String, Integer>> positions = new ArrayList<>();

    private LongTable(Table table, Hints hints, ReadOptions options) throws IOException {
        this.table = table;
        LongForm form = LongForm.of(table);
        keys = form.keys();
        value = form.value();
        mark = DecimalMark.of(List.of(value), hints, table.delimiter());
        for (int mode = 0; mode < keys.size(); mode++) {
            labels.add(new ArrayList<>());
            positions.add(new LinkedHashMap<>());
            if (LongForm.holdsIndices(keys.get(mode), hints)) {
                firsts.put(mode, EntryLists.firstIndex(keys.get(mode).least(), mode, options));
            }
        }
        if (firsts.size() < keys.size()) {
            table.forEach(this::meetLabels);
            IntStream.range(0, keys.size()).forEach(this::numberLabels);
        }
    }

    static LabelledArray read(Table table, Hints hints, ReadOptions options) throws IOException {
        return new LongTable(table, hints, options).read(options);
    }

    private void meetLabels(Row row) {
        for (int mode = 0; mode < keys.size(); mode++) {
            String label = row.cell(keys.get(mode).position());
            if (label.isEmpty()) {
                throw new InputException(row + " has nothing in " + keys.get(mode)
                        + ", but an entry needs a label or an index in each mode");
            } else if (!firsts.containsKey(mode)) {
                positions.get(mode).putIfAbsent(label, 0);
            }
        }
    }

    /** Text keeps the order in which it first occurs. Numbers are sorted, and 250 is the same label as 250.0. */
    private void numberLabels(int mode) {
        boolean numeric = keys.get(mode).isNumeric() && !keys.get(mode).isText();
        List<String> spellings = new ArrayList<>(positions.get(mode).keySet());
        Comparator<String> order =
                numeric ? Comparator.comparingDouble(LongTable::magnitude) : Comparator.naturalOrder();
        if (numeric) {
            spellings.sort(order);
        }
        for (int at = 0; at < spellings.size(); at++) {
            String spelling = spellings.get(at);
            if (at == 0 || order.compare(spellings.get(at - 1), spelling) != 0 || magnitude(spelling) >= 0x1p53) {
                labels.get(mode).add(Labels.unguarded(spelling));
            }
            positions.get(mode).put(spelling, labels.get(mode).size() - 1);
        }
    }

    private static double magnitude(String number) {
        return Numerals.parse(number, number.lastIndexOf(',') > number.lastIndexOf('.') ? ',' : '.');
    }

    private LabelledArray read(ReadOptions options) throws IOException {
        int[] shape = new int[keys.size()];
        Arrays.setAll(
                shape,
                mode -> firsts.containsKey(mode)
                        ? keys.get(mode).most() + 1 - first(mode)
                        : labels.get(mode).size());
        SparseTensor summed = EntryLists.collect(shape, this::forEach, entry -> entry);
        LabelledArray array = EntryLists.settle(summed, this::forEach, options, false, this::describe);
        for (int mode = 0; mode < shape.length; mode++) {
            String heading = keys.get(mode).heading();
            array = heading.isEmpty() ? array : array.withModeName(mode, Labels.unguarded(heading));
            array = firsts.containsKey(mode) ? array : array.withLabels(mode, labels.get(mode));
            array = array.noting(Labels.lookalikes(labels.get(mode)).stream().toList());
        }
        for (Column unused :
                table.columns().subList(keys.size() + 1, table.columns().size())) {
            array = array.noting("Left out " + unused + ", which follows the values.");
        }
        if (options.layout().isEmpty()) {
            array = array.noting("Read in long form as a " + array + ", with its values in " + value
                    + ". Set the option layout to matrix if it is one.");
        }
        return firsts.isEmpty() ? array : array.noting(EntryLists.firstIndexNote(firsts));
    }

    private int first(int mode) {
        return firsts.getOrDefault(mode, 0);
    }

    private void forEach(ObjDoubleConsumer<int[]> action) throws IOException {
        int[] index = new int[keys.size()];
        int[] offsets = IntStream.range(0, index.length).map(this::first).toArray();
        table.forEach(row -> {
            for (int mode = 0; mode < index.length; mode++) {
                String key = row.cell(keys.get(mode).position());
                index[mode] = labels.get(mode).isEmpty()
                        ? (int) magnitude(key) - offsets[mode]
                        : positions.get(mode).getOrDefault(key, -1);
            }
            action.accept(index, Numerals.parse(row.cell(value.position()), mark));
        });
    }

    private String describe(int[] index) {
        return IntStream.range(0, index.length)
                .mapToObj(mode -> firsts.containsKey(mode)
                        ? Integer.toString(index[mode] + first(mode))
                        : Numerals.quote(labels.get(mode).get(index[mode])))
                .collect(Collectors.joining(", "));
    }
}
