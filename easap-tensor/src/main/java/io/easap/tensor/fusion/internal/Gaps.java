package io.easap.tensor.fusion.internal;

import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.internal.kernel.Products;
import io.easap.internal.kernel.Spectra;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Fills the no-data pixels of each image from the other image, so that every method meets complete data. */
public final class Gaps {
    private Gaps() {}

    /** Returns the views with no NaN. Each pixel of the given ones must be whole or wholly NaN. */
    public static Views fill(Views holed) {
        Cube msi = holed.msi();
        if (!msi.pixels().isFinite()) {
            Cube coarse = holed.respond(Inpainting.spatial(holed.hsi()));
            msi = around(msi, coarse.resample(spread(holed.p1()), spread(holed.p2())));
        }
        Cube hsi = holed.hsi();
        if (!hsi.pixels().isFinite()) {
            hsi = around(hsi, regress(hsi, holed.coarsen(msi)));
        }
        return new Views(hsi, msi, holed.p1(), holed.p2(), holed.pm());
    }

    /** Fills the holes with a guess, corrected by how wrong that guess is around them. */
    private static Cube around(Cube holed, Cube guess) {
        return Inpainting.spatial(holed.plus(-1, guess)).plus(1, guess);
    }

    /** Returns the linear prediction of the HSI from the coarsened MSI, fitted where the HSI has data. */
    private static Cube regress(Cube hsi, Cube coarseMsi) {
        BitSet known = hsi.completePixels();
        Matrix inverse = Spectra.pseudoInverse(Matrices.rows(coarseMsi.pixels(), known), 1e-6);
        return coarseMsi.times(Products.times(inverse, Matrices.rows(hsi.pixels(), known)));
    }

    /**
     * Returns the matrix that gives each sharp pixel the weighted mean of the coarse ones that see it, or else the
     * last.
     */
    private static Matrix spread(Matrix blur) {
        Matrix spread = Matrix.zeros(blur.columns(), blur.rows());
        Matrix sizes = Matrix.of(blur.rows(), blur.columns(), (i, j) -> Math.abs(blur.get(i, j)));
        Matrix seen = Matrices.columnMeans(sizes);
        int source = IntStream.range(0, blur.columns())
                .filter(j -> seen.get(0, j) > 0)
                .findFirst()
                .orElseThrow();
        for (int fine = 0; fine < blur.columns(); fine++) {
            source = seen.get(0, fine) > 0 ? fine : source;
            for (int coarse = 0; coarse < blur.rows(); coarse++) {
                spread.set(fine, coarse, sizes.get(coarse, source) / (seen.get(0, source) * blur.rows()));
            }
        }
        return spread;
    }

    /**
     * Returns the coarse pixels that have data, and under which the MSI has most of its own.
     *
     * @throws InputException if there is none
     */
    public static BitSet shared(Views holed) {
        BitSet shared = holed.hsi().completePixels();
        Cube lacking = mask(holed.msi()).shifted(-1, Matrix.identity(1));
        Matrix lost = holed.coarsen(lacking).pixels();
        double whole = Arrays.stream(holed.p1().values()).sum()
                * Arrays.stream(holed.p2().values()).sum()
                / lost.rows();
        IntStream.range(0, lost.rows())
                .filter(at -> Math.abs(lost.get(at, 0)) > Math.abs(whole) / 2)
                .forEach(shared::clear);
        if (shared.isEmpty()) {
            throw new InputException(
                    "the HSI (" + holed.hsi() + ") and the MSI (" + holed.msi() + ") have data in no common place");
        }
        return shared;
    }

    /** Returns one band that is 1 where the image has data, and else 0. */
    private static Cube mask(Cube image) {
        BitSet known = image.completePixels();
        return image.with(Matrix.of(image.area(), 1, (at, unused) -> known.get(at) ? 1 : 0));
    }

    /** Returns the sharp pixels that the MSI lacks, and of which the HSI lacks most too. */
    public static BitSet unseen(Views holed) {
        BitSet unseen = holed.msi().completePixels();
        unseen.flip(0, holed.msi().area());
        if (!unseen.isEmpty()) {
            Matrix cover = mask(holed.hsi())
                    .resample(spread(holed.p1()), spread(holed.p2()))
                    .pixels();
            IntStream.range(0, cover.rows())
                    .filter(at -> cover.get(at, 0) >= 0.5)
                    .forEach(unseen::clear);
        }
        return unseen;
    }
}
