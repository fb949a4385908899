package io.easap.testkit;

import io.easap.api.Block;
import io.easap.api.Matrix;
import io.easap.api.Penalty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Seeded inputs, and the handling of matrices that all contracts share. */
final class Samples {
    private Samples() {}

    /** One input of a prox, with the typical size of its entries. */
    record Input(Matrix v, double step, double scale) {
        @Override
        public String toString() {
            return "v = " + show(v) + " and step " + step;
        }
    }

    static Random random() {
        return new Random(20_240_625);
    }

    static Matrix gaussian(Random random, int rows, int columns, double scale) {
        return Matrix.of(rows, columns, (row, column) -> scale * random.nextGaussian());
    }

    /** Returns a random point near x. */
    static Matrix near(Random random, Matrix x, double spread) {
        return Matrix.of(x.rows(), x.columns(), (i, j) -> x.get(i, j) + spread * random.nextGaussian());
    }

    /** Returns plain inputs and awkward ones: with ties, of one sign, and zero. */
    static List<Input> inputs(Random random, Block shape, double scale) {
        List<Matrix.Entries> kinds = List.of(
                (i, j) -> random.nextGaussian(),
                (i, j) -> random.nextInt(5) - 2,
                (i, j) -> random.nextDouble(),
                (i, j) -> -random.nextDouble(),
                (i, j) -> 0);
        List<Input> inputs = new ArrayList<>();
        for (Matrix.Entries kind : kinds) {
            // A step bites when it is like the scale to the power 2 − d, for a function of degree d.
            for (int power = 0; power <= 2; power++) {
                Matrix v = Matrix.of(shape.rows(), shape.columns(), (i, j) -> scale * kind.at(i, j));
                inputs.add(new Input(v, Math.pow(scale, power) * Math.pow(10, random.nextDouble(-2, 1)), scale));
            }
        }
        return inputs;
    }

    /** Returns what an operation writes. The buffer starts as NaN, which shows up an entry that is not overwritten. */
    static Matrix written(Matrix like, Consumer<Matrix> operation) {
        Matrix out = Matrix.of(like.rows(), like.columns(), (row, column) -> Double.NaN);
        operation.accept(out);
        return out;
    }

    static Matrix prox(Penalty penalty, Matrix v, double step) {
        return written(v, out -> penalty.prox(v.copy(), step, out));
    }

    /** Returns {@code from + share·(to − from)}. */
    static Matrix between(Matrix from, Matrix to, double share) {
        return Matrix.of(
                from.rows(), from.columns(), (i, j) -> from.get(i, j) + share * (to.get(i, j) - from.get(i, j)));
    }

    static String show(Matrix x) {
        double[][] rows = new double[x.rows()][];
        Arrays.setAll(rows, i -> IntStream.range(0, x.columns())
                .mapToDouble(j -> x.get(i, j))
                .toArray());
        return Arrays.deepToString(rows);
    }
}
