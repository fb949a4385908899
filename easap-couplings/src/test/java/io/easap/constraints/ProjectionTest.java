package io.easap.constraints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.easap.api.Block;
import io.easap.api.Constraint;
import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.internal.kernel.Products;
import io.easap.internal.kernel.Spectra;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares each projection with a search of all the faces of its set. */
class ProjectionTest {
    private static final int SIZE = 8;

    private final Random random = new Random(3);

    static double[] prox(Penalty penalty, double step, double... v) {
        Matrix out = Matrix.zeros(v.length, 1);
        penalty.prox(Matrix.ofColumn(v), step, out);
        return out.values();
    }

    /** A face is a bit mask, and gives the nearest point of its affine hull, which may lie outside the set. */
    private void matchesSearch(
            Penalty penalty, BiFunction<double[], Integer, double[]> face, Predicate<double[]> inside) {
        for (int trial = 0; trial < 200; trial++) {
            double[] v = (trial % 2 == 0
                            ? random.doubles(SIZE, -1, 1)
                            : random.ints(SIZE, -2, 3).asDoubleStream())
                    .toArray();
            ToDoubleFunction<double[]> distance = x -> Matrix.ofColumn(x).distance(Matrix.ofColumn(v));
            List<double[]> candidates = IntStream.range(0, 1 << SIZE)
                    .mapToObj(mask -> face.apply(v, mask))
                    .toList();
            double[] x = prox(penalty, 1, v);
            assertThat(inside.test(x)).isTrue();
            assertThat(distance.applyAsDouble(x))
                    .isCloseTo(
                            candidates.stream()
                                    .filter(inside)
                                    .mapToDouble(distance)
                                    .min()
                                    .orElseThrow(),
                            within(1e-12));
            assertThat(penalty.value(Matrix.ofColumn(v)) == 0).isEqualTo(inside.test(v));
        }
    }

    private static boolean has(int mask, int bit) {
        return (mask >> bit & 1) == 1;
    }

    private static double[] kept(double[] v, int mask, double shift) {
        return IntStream.range(0, SIZE)
                .mapToDouble(i -> has(mask, i) ? v[i] + shift : 0)
                .toArray();
    }

    /** Replaces each run, which ends at a set bit, by its mean. */
    private static double[] pooled(double[] v, int mask) {
        double[] x = new double[SIZE];
        int start = 0;
        for (int i = 0; i < SIZE; i++) {
            if (has(mask, i) || i == SIZE - 1) {
                Arrays.fill(
                        x,
                        start,
                        i + 1,
                        Arrays.stream(v, start, i + 1).average().orElseThrow());
                start = i + 1;
            }
        }
        return x;
    }

    /** Spells the course of a sequence, with u for a step up and d for one down. */
    private static String course(double[] x) {
        return IntStream.range(1, x.length)
                .mapToObj(i -> x[i] > x[i - 1] ? "u" : x[i] < x[i - 1] ? "d" : "")
                .collect(Collectors.joining());
    }

    @Test
    void simplex() {
        matchesSearch(
                new Simplex(),
                (v, mask) -> kept(v, mask, (1 - Arrays.stream(kept(v, mask, 0)).sum()) / Integer.bitCount(mask)),
                x -> Arrays.stream(x).allMatch(entry -> entry >= 0)
                        && Math.abs(Arrays.stream(x).sum() - 1) < 1e-13);
    }

    @Test
    void largestEntries() {
        matchesSearch(
                new L0(3),
                (v, mask) -> kept(v, mask, 0),
                x -> Arrays.stream(x).filter(entry -> entry != 0).count() <= 3);
    }

    @Test
    void monotone() {
        matchesSearch(new Monotone(), ProjectionTest::pooled, x -> !course(x).contains("d"));
        matchesSearch(new Monotone(Monotone.Direction.DECREASING), ProjectionTest::pooled, x -> !course(x)
                .contains("u"));
    }

    @Test
    void unimodal() {
        matchesSearch(new Unimodal(), ProjectionTest::pooled, x -> !course(x).contains("du"));
    }

    @Test
    void knownProjections() {
        assertThat(prox(new Simplex(), 1, 1.5, 2, 0.3)).containsExactly(0.25, 0.75, 0);
        assertThat(prox(new Simplex(), 1, 1e15 + 1.5, 1e15 + 2, 1e15)).containsExactly(0.25, 0.75, 0);
        assertThat(prox(new Nonnegative(), 1, -1e-300, 2)).containsExactly(0, 2);
        assertThat(prox(new Box(-1, 2), 1, -3, 0.5, 7)).containsExactly(-1, 0.5, 2);
        assertThat(prox(new L0(2), 1, 1, -1, 3, 1)).containsExactly(1, 0, 3, 0);
        assertThat(prox(new Ball(2.5), 1, 3, -4)).containsExactly(1.5, -2);
        assertThat(prox(new Ball(2.5), 1, 1, -2)).containsExactly(1, -2);
        assertThat(prox(new UnitColumns(), 1, 0, 0, 0, 0)).containsOnly(0.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-200, 1, 1e200})
    void unitColumnsTakeAnyLength(double scale) {
        assertThat(prox(new UnitColumns(), 1, 3 * scale, -4 * scale))
                .containsExactly(new double[] {0.6, -0.8}, within(1e-15));
    }

    @Test
    void rowsAreTreatedAsTheColumnsOfTheTranspose() {
        Matrix v = Matrix.of(4, 3, (i, j) -> random.nextGaussian());
        for (Function<Along, Penalty> penalty : List.<Function<Along, Penalty>>of(Simplex::new, GroupSparsity::new)) {
            Matrix byRows = Matrix.zeros(4, 3);
            Matrix byColumns = Matrix.zeros(3, 4);
            penalty.apply(Along.ROWS).prox(v, 0.5, byRows);
            penalty.apply(Along.COLUMNS).prox(v.transpose(), 0.5, byColumns);
            assertThat(byRows.values()).containsExactly(byColumns.transpose().values());
        }
    }

    /** X is nearest to V exactly when XᵀV is symmetric and semidefinite, and X·XᵀV gives V back. */
    @ParameterizedTest
    @CsvSource({"6, 3, 3", "6, 3, 1", "4, 4, 2", "300, 20, 20", "300, 20, 7", "3000, 4, 2"})
    void orthonormalIsThePolarFactor(int rows, int columns, int rank) {
        Matrix v = Products.times(
                Matrix.of(rows, rank, (i, j) -> random.nextGaussian()),
                Matrix.of(rank, columns, (i, j) -> j == rank ? 0 : random.nextGaussian()));
        Matrix x = Matrix.zeros(rows, columns);
        new Orthonormal().prox(v, 1, x);
        Matrix stretch = Products.transposeTimes(x, v);
        double rounding = 1e-12 * v.norm();
        assertThat(Products.transposeTimes(x, x).distance(Matrix.identity(columns)))
                .isLessThan(1e-12);
        assertThat(stretch.distance(stretch.transpose())).isLessThan(rounding);
        assertThat(Spectra.eigen(stretch).values().get(columns - 1, 0)).isGreaterThan(-rounding);
        assertThat(Products.times(x, stretch).distance(v)).isLessThan(rounding);
    }

    @Test
    void orthonormalRefusesAWideBlock() {
        assertThatThrownBy(() -> Constraint.of(new Block("y:1", 2, 3), new Orthonormal(), 1))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("orthonormal on y:1", "2×3");
    }
}
