package io.easap.tensor.fusion.internal;

import io.easap.api.Matrix;
import io.easap.internal.kernel.Products;
import io.easap.internal.kernel.Spectra;
import java.util.Arrays;

/** Fills the holes of an image from what lies around them. */
public final class Inpainting {
    private static final int SPECTRAL_ROUNDS = 8;
    private static final int SPECTRAL_RANK = 6;

    private Inpainting() {}

    /** Returns a copy in which each NaN has become a smooth continuation of its band, or 0 in an empty band. */
    public static Cube spatial(Cube image) {
        Cube filled = image.copy();
        for (int band = 0; band < image.bands(); band++) {
            filled.setBand(band, fill(image.band(band)));
        }
        return filled;
    }

    /** Halves the band until the holes close, and interpolates on the way back. That takes linear time. */
    private static Matrix fill(Matrix band) {
        if (band.isFinite()) {
            return band;
        }
        if (band.values().length == 1) {
            return Matrix.zeros(1, 1);
        }
        Matrix half = fill(Matrix.of((band.rows() + 1) / 2, (band.columns() + 1) / 2, (i, j) -> mean(band, i, j)));
        return Matrix.of(
                band.rows(),
                band.columns(),
                (i, j) -> Double.isNaN(band.get(i, j)) ? bilinear(half, i, j) : band.get(i, j));
    }

    private static double mean(Matrix band, int row, int column) {
        double sum = 0;
        int count = 0;
        for (int j = 2 * column; j < Math.min(2 * column + 2, band.columns()); j++) {
            for (int i = 2 * row; i < Math.min(2 * row + 2, band.rows()); i++) {
                if (!Double.isNaN(band.get(i, j))) {
                    sum += band.get(i, j);
                    count++;
                }
            }
        }
        return count == 0 ? Double.NaN : sum / count;
    }

    private static double bilinear(Matrix half, int row, int column) {
        int i = row / 2;
        int j = column / 2;
        int nextI = Math.max(0, Math.min(half.rows() - 1, i + 2 * (row % 2) - 1));
        int nextJ = Math.max(0, Math.min(half.columns() - 1, j + 2 * (column % 2) - 1));
        return (9 * half.get(i, j) + 3 * half.get(nextI, j) + 3 * half.get(i, nextJ) + half.get(nextI, nextJ)) / 16;
    }

    /**
     * Returns an image in which each pixel is whole or wholly NaN. One that has at least half of its bands is completed
     * from the leading spectra of the image, and any other is dropped.
     */
    public static Cube spectral(Cube image) {
        int[] holes = new int[image.area()];
        double[] given = image.pixels().values();
        for (int at = 0; at < given.length; at++) {
            holes[at % holes.length] += Double.isNaN(given[at]) ? 1 : 0;
        }
        if (Arrays.stream(holes).allMatch(count -> count == 0 || count == image.bands())) {
            return image;
        }
        Matrix filled = spatial(image).pixels();
        int rank = Math.min(SPECTRAL_RANK, (image.bands() + 1) / 2);
        for (int round = 0; round < SPECTRAL_ROUNDS; round++) {
            Matrix basis =
                    Matrices.firstColumns(Spectra.eigen(Matrices.gram(filled)).vectors(), rank);
            double[] model = Products.times(Products.times(filled, basis), basis.transpose())
                    .values();
            Arrays.setAll(filled.values(), at -> Double.isNaN(given[at]) ? model[at] : given[at]);
        }
        return image.with(Matrix.of(
                image.area(),
                image.bands(),
                (at, band) -> 2 * holes[at] > image.bands() ? Double.NaN : filled.get(at, band)));
    }
}
