package io.easap.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.easap.api.Matrix;
import io.easap.tensor.Contractions;
import io.easap.tensor.TensorData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The one session of all tests, and data for it. */
final class LocalSpark {
    private LocalSpark() {}

    static SparkSession session() {
        return SparkSession.builder()
                .master("local[2]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .getOrCreate();
    }

    static SparkReader reader() {
        return SparkReader.on(session());
    }

    static Dataset<Row> rows(String schema, Object[]... rows) {
        return session()
                .createDataFrame(Arrays.stream(rows).map(RowFactory::create).toList(), StructType.fromDDL(schema));
    }

    static List<Matrix> factors(Random random, int[] shape, int rank) {
        return Arrays.stream(shape)
                .mapToObj(length -> Matrix.of(length, rank, (i, r) -> random.nextDouble()))
                .toList();
    }

    /** Writes random entries, counting from 1, with the last corner among them. */
    static Path tns(Path file, Random random, int[] shape, int entries, double nanShare) throws IOException {
        StringBuilder text = new StringBuilder("# a comment\n\n");
        for (int entry = 0; entry < entries; entry++) {
            for (int length : shape) {
                text.append(entry == 0 ? length : 1 + random.nextInt(length)).append(' ');
            }
            text.append(random.nextDouble() < nanShare ? Double.NaN : random.nextDouble())
                    .append('\n');
        }
        return Files.writeString(file, text);
    }

    /** Returns each mode's MTTKRP and row Grams, and the residual. */
    static List<Matrix> passes(TensorData data) {
        List<Matrix> factors = factors(new Random(1), data.shape(), 5);
        List<Matrix> results = new ArrayList<>();
        try (Contractions contractions = data.open(5, 1)) {
            for (Matrix factor : factors) {
                Matrix mttkrp = factor.copy();
                contractions.mttkrp(factors.indexOf(factor), factors, mttkrp);
                results.add(mttkrp);
                if (!data.isComplete()) {
                    Matrix grams = Matrix.of(5, 5 * factor.rows(), (i, r) -> 1);
                    contractions.rowGrams(factors.indexOf(factor), factors, grams);
                    results.add(grams);
                }
            }
            results.add(Matrix.ofColumn(contractions.squaredResidual(factors)));
        }
        return results;
    }

    static void assertSameData(TensorData actual, TensorData expected) {
        assertThat(actual.shape()).isEqualTo(expected.shape());
        assertThat(actual.observed()).isEqualTo(expected.observed());
        assertThat(actual.isComplete()).isEqualTo(expected.isComplete());
        assertThat(actual.stored()).isEqualTo(expected.stored());
        assertThat(actual.squaredNorm()).isCloseTo(expected.squaredNorm(), withinPercentage(1e-10));
        assertClose(passes(actual), passes(expected), 1e-12);
    }

    static void assertClose(List<Matrix> actual, List<Matrix> expected, double tolerance) {
        assertThat(actual).zipSatisfy(expected, (is, should) -> assertThat(is.distance(should))
                .isLessThanOrEqualTo(tolerance * should.norm()));
    }
}
