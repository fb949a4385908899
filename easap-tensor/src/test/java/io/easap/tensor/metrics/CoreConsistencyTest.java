package io.easap.tensor.metrics;

import static io.easap.tensor.metrics.FactorMatchTest.factors;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.easap.api.Matrix;
import io.easap.internal.kernel.Products;
import io.easap.internal.kernel.Spectra;
import io.easap.tensor.Tensor;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoreConsistencyTest {
    private final Random random = new Random(8);

    private Tensor noisy(List<Matrix> factors, double noise) {
        Tensor data = Tensor.ofFactors(factors);
        Arrays.setAll(data.values(), at -> data.values()[at] + noise * random.nextGaussian());
        return data;
    }

    private static Matrix kronecker(Matrix fast, Matrix slow) {
        return Matrix.of(
                fast.rows() * slow.rows(),
                fast.columns() * slow.columns(),
                (i, j) ->
                        fast.get(i % fast.rows(), j % fast.columns()) * slow.get(i / fast.rows(), j / fast.columns()));
    }

    /** The definition: a regression on the Kronecker product, with the superdiagonal core in its null space. */
    private static double byDefinition(Tensor data, List<Matrix> factors) {
        int rank = factors.get(0).columns();
        Matrix design = factors.stream().reduce(CoreConsistencyTest::kronecker).orElseThrow();
        int diagonalStride = (design.columns() - 1) / Math.max(1, rank - 1);
        Matrix ideal = Matrix.of(design.columns(), 1, (at, unused) -> at == 0 || at % diagonalStride == 0 ? 1 : 0);
        Matrix inverse = Spectra.pseudoInverse(design, 1e-12);
        Matrix core = Products.times(inverse, Matrix.ofColumn(data.values()));
        double distance = core.distance(Products.times(inverse, Products.times(design, ideal)));
        return 100 * (1 - distance * distance / rank);
    }

    @ParameterizedTest
    @CsvSource({"1, 3 4 2", "2, 5 3", "3, 5 4 6", "2, 3 4 2 3", "2, 2 3 2 2 3", "4, 2 5 3", "3, 4 1 5"})
    void followsItsDefinition(int rank, String modes) {
        int[] shape =
                Arrays.stream(modes.split(" ")).mapToInt(Integer::parseInt).toArray();
        List<Matrix> factors =
                factors(random, rank, shape).stream().map(Factors::unit).toList();
        Tensor data = noisy(factors, 0.1);
        assertThat(CoreConsistency.of(data, factors))
                .isLessThan(100)
                .isCloseTo(byDefinition(data, factors), within(1e-7));
        assertThat(CoreConsistency.of(Tensor.ofFactors(factors), factors)).isCloseTo(100, within(1e-12));
    }

    @Test
    void anInteractionCostsItsSquare() {
        Tensor core = Tensor.wrap(new double[] {1, 0, 0.5, 0, 0, 0, 0, 1}, 2, 2, 2);
        assertThat(CoreConsistency.of(core, Collections.nCopies(3, Matrix.identity(2))))
                .isCloseTo(87.5, within(1e-12));
    }

    @Test
    void ignoresUnitsAndHowSizeIsSpreadOverTheModes() {
        List<Matrix> factors = factors(random, 3, 5, 4, 6);
        Tensor data = noisy(factors, 0.5);
        double expected = CoreConsistency.of(data, factors);
        Matrix first = Matrix.of(5, 3, (i, r) -> 1e-9 * factors.get(0).get(i, r) * Math.pow(1e4, r));
        Matrix second = Matrix.of(4, 3, (i, r) -> factors.get(1).get(i, r) / Math.pow(1e4, r));
        Arrays.setAll(data.values(), at -> 1e-9 * data.values()[at]);
        assertThat(CoreConsistency.of(data, List.of(first, second, factors.get(2))))
                .isCloseTo(expected, within(1e-9));
    }

    @Test
    void missingEntriesTakeTheValuesOfTheModel() {
        List<Matrix> factors = factors(random, 2, 5, 4, 3);
        Tensor gapped = noisy(factors, 0.5);
        Tensor filled = Tensor.wrap(gapped.values().clone(), gapped.shape());
        double[] model = Tensor.ofFactors(factors).values();
        for (int at = 0; at < model.length; at += 3) {
            gapped.values()[at] = Double.NaN;
            filled.values()[at] = model[at];
        }
        assertThat(CoreConsistency.of(gapped, factors)).isCloseTo(CoreConsistency.of(filled, factors), within(1e-10));
        assertThat(gapped.values()[0]).isNaN();
    }

    @Test
    void isFiniteWithAComponentOfZeros() {
        List<Matrix> factors = factors(random, 2, 5, 4, 3);
        Arrays.fill(factors.get(0).values(), 0, 5, 0);
        assertThat(CoreConsistency.of(noisy(factors, 0.1), factors)).isFinite();
    }
}
