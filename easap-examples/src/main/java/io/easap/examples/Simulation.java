package io.easap.examples;

import io.easap.api.Matrix;
import io.easap.tensor.Tensor;
import io.easap.tensor.metrics.RelativeError;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/** Draws the factors and the noise of the examples. One seed gives the same data on every machine. */
final class Simulation {
    private final Random random;

    Simulation(long seed) {
        this.random = new Random(seed);
    }

    /** Returns entries that are uniform between 0 and 1. */
    Matrix uniform(int rows, int columns) {
        return Matrix.of(rows, columns, (i, j) -> random.nextDouble());
    }

    /** Returns standard normal entries. */
    Matrix normal(int rows, int columns) {
        return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
    }

    /** Returns the matrix plus a draw for each entry. */
    Matrix plus(Matrix matrix, ToDoubleFunction<Random> draw) {
        return Matrix.of(matrix.rows(), matrix.columns(), (i, j) -> matrix.get(i, j) + draw.applyAsDouble(random));
    }

    /** Draws from the Laplace distribution of scale 1. */
    static double laplace(Random random) {
        double above = 1 - random.nextDouble();
        double below = 1 - random.nextDouble();
        return StrictMath.log(above / below);
    }

    /** Returns the CP model of the factors plus Gaussian noise, at exactly this signal-to-noise ratio. */
    Tensor noisy(List<Matrix> factors, double decibels) {
        Tensor tensor = Tensor.ofFactors(factors);
        Matrix entries = Matrix.wrap(tensor.values().length, 1, tensor.values());
        Matrix noise = normal(entries.rows(), 1);
        entries.add(Math.pow(10, -decibels / 20) * entries.norm() / noise.norm(), noise);
        return tensor;
    }

    /** Returns how far the model of the factors is from the noiseless tensor, as a share of its norm. */
    static double error(List<Matrix> factors, List<Matrix> truth) {
        return Math.sqrt(RelativeError.of(Tensor.ofFactors(truth), factors));
    }
}
