package io.easap.tensor.fusion.internal;

import io.easap.api.Matrix;
import io.easap.internal.kernel.Cholesky;
import io.easap.internal.kernel.Products;
import io.easap.internal.kernel.Spectra;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Estimates the standard deviation of an image's noise from that image alone. */
public final class Noise {
    /** No image counts as cleaner than 70 dB, which keeps noise-free ones well conditioned. */
    private static final double FLOOR = 3e-4;

    /** The median of the absolute value of a standard normal variable. */
    private static final double MEDIAN_SIZE = 0.6745;

    private static final int MOST_PATCHES = 40_000;
    private static final int NEIGHBOURS = 8;

    /** Bands count as equally noisy unless the logarithms of their variances spread by more than this. */
    private static final double UNEVEN = 0.5;

    private Noise() {}

    /** Returns the energy above which a singular direction of a matrix is more than white noise of variance 1. */
    static double edge(int rows, int columns) {
        return 1.1 * Math.pow(Math.sqrt(rows) + Math.sqrt(columns), 2);
    }

    /** Estimates from the squared singular values of a pixels × bands matrix: those of the signal are peeled off. */
    static double ofSpectra(double[] energies, int pixels) {
        int bands = energies.length;
        double floor = FLOOR * FLOOR * Arrays.stream(energies).sum() / pixels / bands;
        int signal = 0;
        while (true) {
            double rest = Arrays.stream(energies, signal, bands).sum();
            double variance = Math.max(floor, rest / (pixels - signal) / (bands - signal));
            boolean stands = signal == 0 || energies[signal] > variance * edge(pixels - signal, bands - signal);
            if (Math.min(pixels, bands) == 1) {
                return Math.sqrt(floor);
            }
            if (!stands || signal >= 3 * Math.min(pixels, bands) / 4) {
                return Math.sqrt(variance);
            }
            signal++;
        }
    }

    /**
     * Estimates from the weakest principal direction of small patches across all bands, in which a scene has next to
     * nothing. Patches with a NaN are left out.
     */
    public static double ofPatches(Cube image) {
        BitSet known = image.completePixels();
        double level = Matrices.rootMeanSquare(Matrices.rows(image.pixels(), known));
        for (int side = image.bands() > 12 ? 2 : image.bands() > 2 ? 3 : 5; side > 1; side--) {
            int[] offsets = offsets(image, side);
            int[] corners = corners(image, side, known);
            int size = offsets.length * image.bands();
            if (corners.length >= 4 * size) {
                Matrix patches = Matrices.centred(Matrix.of(corners.length, size, (p, e) -> image.pixels()
                        .get(corners[p] + offsets[e % offsets.length], e / offsets.length)));
                return Math.max(weakestSpread(patches), FLOOR * level);
            }
        }
        // Too few pixels to tell, so 30 dB is assumed.
        return 0.03 * level;
    }

    /** The weakest direction of a sample has less than its share of noise, so each half is measured in the other's. */
    private static double weakestSpread(Matrix patches) {
        int middle = patches.rows() / 2;
        Matrix first = Matrices.rows(patches, IntStream.range(0, middle).toArray());
        Matrix second =
                Matrices.rows(patches, IntStream.range(middle, patches.rows()).toArray());
        return robustDeviation(DoubleStream.concat(alongWeakest(first, second), alongWeakest(second, first)));
    }

    private static DoubleStream alongWeakest(Matrix patches, Matrix others) {
        Matrix directions = Spectra.eigen(Matrices.gram(others)).vectors();
        Matrix weakest = Matrices.columns(directions, new int[] {directions.columns() - 1});
        return Arrays.stream(Products.times(patches, weakest).values());
    }

    /** Edges leave a few large values even there, which the median size ignores. */
    private static double robustDeviation(DoubleStream values) {
        double[] sizes = values.map(Math::abs).sorted().toArray();
        return sizes[sizes.length / 2] / MEDIAN_SIZE;
    }

    private static int[] offsets(Cube image, int side) {
        return IntStream.range(0, side * side)
                .map(e -> e % side + image.rows() * (e / side))
                .toArray();
    }

    private static int[] corners(Cube image, int side, BitSet known) {
        int[] offsets = offsets(image, side);
        int stride = 1 + known.cardinality() / MOST_PATCHES;
        int[] candidates = known.stream().toArray();
        return IntStream.iterate(0, index -> index < candidates.length, index -> index + stride)
                .map(index -> candidates[index])
                .filter(at -> at % image.rows() + side <= image.rows() && isWhole(at, offsets, known))
                .toArray();
    }

    private static boolean isWhole(int corner, int[] offsets, BitSet known) {
        for (int offset : offsets) {
            if (!known.get(corner + offset)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Returns each band's noise over the median band's, or all ones unless they clearly differ. A band's noise is what
     * the bands next to it cannot predict.
     */
    public static double[] ofBands(Matrix spectra) {
        int bands = spectra.columns();
        double[] levels = new double[bands];
        Arrays.fill(levels, 1);
        if (bands < 3 * NEIGHBOURS || spectra.rows() < 7 * NEIGHBOURS) {
            return levels;
        }
        Matrix gram = Matrices.gram(spectra);
        double floor = Math.pow(FLOOR * Matrices.rootMeanSquare(spectra), 2) * spectra.rows();
        double[] logs = IntStream.range(0, bands)
                .mapToDouble(band -> Math.log(unpredicted(gram, band, floor)))
                .toArray();
        double median = Arrays.stream(logs).sorted().toArray()[bands / 2];
        double spread = Math.sqrt(
                Arrays.stream(logs).map(log -> Math.pow(log - median, 2)).sum() / bands);
        if (spread > UNEVEN) {
            // A band that was interpolated from its neighbours looks free of noise, and must not take over the fit.
            Arrays.setAll(levels, band -> Math.max(0.3, Math.exp((logs[band] - median) / 2)));
        }
        return levels;
    }

    private static double unpredicted(Matrix gram, int band, double floor) {
        int size = 2 * NEIGHBOURS + 1;
        int first = Math.max(0, Math.min(gram.rows() - size, band - NEIGHBOURS));
        Cholesky cholesky = new Cholesky(size);
        Matrix unit = Matrix.of(1, size, (unused, j) -> first + j == band ? 1 : 0);
        if (!cholesky.factor(Matrix.of(size, size, (i, j) -> gram.get(first + i, first + j) + (i == j ? floor : 0)))) {
            return floor;
        }
        cholesky.solveRows(unit);
        return 1 / unit.get(0, band - first);
    }
}
