package io.easap.spark;

import io.easap.api.InputException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;

/**
 * Takes the rows of a Dataset as entries. The value is the column named so, or else the last, and the others are
 * indices.
 */
final class DatasetRows {
    private DatasetRows() {}

    static Listing read(Dataset<?> dataset) {
        List<String> names = new ArrayList<>(List.of(dataset.columns()));
        if (names.size() < 3 || names.size() > 9) {
            throw new InputException("the columns are " + names + ", but must be 2 to 8 indices and a value");
        }
        for (StructField field : dataset.schema().fields()) {
            if (!(field.dataType() instanceof NumericType)) {
                throw new InputException("the column \"" + field.name() + "\" is of the type "
                        + field.dataType().simpleString() + ", but indices and values must be numbers");
            }
        }
        // Renamed first, since a column's own name may hold a dot or occur twice.
        List<String> plain = new ArrayList<>(
                IntStream.range(0, names.size()).mapToObj(at -> "c" + at).toList());
        Dataset<Row> renamed = dataset.toDF(plain.toArray(String[]::new));
        int value = names.contains("value") ? names.indexOf("value") : names.size() - 1;
        plain.add(plain.remove(value));
        names.remove(value);
        Column[] columns = plain.stream()
                .map(name -> functions.col(name).cast(DataTypes.DoubleType))
                .toArray(Column[]::new);
        return new Listing(
                names.size(),
                renamed.select(columns)
                        .javaRDD()
                        .mapPartitions(part -> Listing.lazily(part, rest -> take(rest, names))));
    }

    private static double[] take(Iterator<Row> rows, List<String> indexNames) {
        int order = indexNames.size();
        DoubleStream.Builder batch = DoubleStream.builder();
        for (int count = 0; count < Listing.BATCH && rows.hasNext(); count++) {
            Row row = rows.next();
            for (int mode = 0; mode < order; mode++) {
                double index = row.isNullAt(mode) ? Double.NaN : row.getDouble(mode);
                if (!(index >= 0 && index < Integer.MAX_VALUE && index == Math.rint(index))) {
                    throw new InputException("the column \"" + indexNames.get(mode) + "\" holds " + row.get(mode)
                            + ", but an index must be a whole number from 0 to 2³¹ − 2");
                }
                batch.add(index);
            }
            batch.add(row.isNullAt(order) ? Double.NaN : row.getDouble(order));
        }
        return batch.build().toArray();
    }
}
