package io.easap.tensor.internal.dense;

import io.easap.api.Matrix;
import io.easap.internal.kernel.Tiles;
import java.util.Arrays;

/**
 * A matrix with a row for each component and a column for each index, so the transpose of a factor, cut across into the
 * strips that {@link Tiles} work on.
 */
final class Strips {
    private final Layout layout;
    private final double[][] values;

    /** The heights of the strips, and the distances between their columns. */
    static final class Layout {
        private final int[] rows;
        private final int[] steps;

        private Layout(Tiles tiles, int... rows) {
            this.rows = rows;
            this.steps = new int[rows.length];
            for (int strip = 0; strip < rows.length; strip++) {
                steps[strip] = tiles.padded(rows[strip]);
            }
        }

        /** Returns one strip of any height. */
        static Layout whole(Tiles tiles, int rows) {
            return new Layout(tiles, rows);
        }

        /** Returns strips that are low enough for products. */
        static Layout tiled(Tiles tiles, int rows) {
            int[] heights = new int[rows];
            int count = 0;
            int left = rows;
            while (left > 0) {
                heights[count] = tiles.nextStrip(left);
                left -= heights[count++];
            }
            return new Layout(tiles, Arrays.copyOf(heights, count));
        }

        /** Returns the entries of one column, with its padding. */
        int height() {
            int height = 0;
            for (int step : steps) {
                height += step;
            }
            return height;
        }

        /** Returns how many columns fit in so many bytes, but at least one. */
        int columnsIn(long bytes) {
            return (int) Math.max(1, Math.min(bytes / Double.BYTES, Integer.MAX_VALUE / 2) / height());
        }
    }

    Strips(Layout layout, int columns) {
        this.layout = layout;
        this.values = new double[layout.rows.length][];
        for (int strip = 0; strip < values.length; strip++) {
            values[strip] = new double[Math.multiplyExact(step(strip), columns)];
        }
    }

    int count() {
        return values.length;
    }

    int rows(int strip) {
        return layout.rows[strip];
    }

    int step(int strip) {
        return layout.steps[strip];
    }

    double[] values(int strip) {
        return values[strip];
    }

    void clear(int from, int columns) {
        for (int strip = 0; strip < values.length; strip++) {
            Arrays.fill(values[strip], from * step(strip), (from + columns) * step(strip), 0);
        }
    }

    /** Becomes the transpose of a factor. */
    void load(Matrix factor) {
        int first = 0;
        for (int strip = 0; strip < values.length; strip++) {
            for (int row = 0; row < rows(strip); row++) {
                copy(factor.rows(), factor.values(), (first + row) * factor.rows(), 1, values[strip], row, step(strip));
            }
            first += rows(strip);
        }
    }

    /** Writes the transpose of its first columns to a factor. */
    void store(Matrix factor) {
        int first = 0;
        for (int strip = 0; strip < values.length; strip++) {
            for (int row = 0; row < rows(strip); row++) {
                copy(factor.rows(), values[strip], row, step(strip), factor.values(), (first + row) * factor.rows(), 1);
            }
            first += rows(strip);
        }
    }

    private static void copy(int length, double[] x, int xAt, int xStep, double[] y, int yAt, int yStep) {
        for (int i = 0; i < length; i++) {
            y[yAt + i * yStep] = x[xAt + i * xStep];
        }
    }
}
