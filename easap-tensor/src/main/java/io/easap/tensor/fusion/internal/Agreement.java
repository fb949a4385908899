package io.easap.tensor.fusion.internal;

import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.internal.kernel.Products;
import io.easap.internal.kernel.Spectra;
import java.util.BitSet;

/** Judges a spatial operator by how well the HSI's leading components explain the MSI's brightness, once coarsened. */
public final class Agreement {
    private static final int COMPONENTS = 10;

    private final BitSet known;
    private final Matrix patterns;
    private final Cube brightness;

    public Agreement(Cube hsi, Cube msi) {
        Cube live = Inpainting.spectral(new Bands("the HSI", hsi).select(hsi));
        known = live.completePixels();
        if (known.isEmpty()) {
            throw new InputException("no pixel of the HSI (" + hsi + ") has at least half of its bands");
        }
        Matrix spectra = Matrices.centred(Matrices.rows(live.pixels(), known));
        int size = Math.max(1, Math.min(COMPONENTS, Math.min(live.bands(), spectra.rows() / 4)));
        Matrix leading =
                Matrices.firstColumns(Spectra.eigen(Matrices.gram(spectra)).vectors(), size);
        patterns = Matrices.orthonormal(Products.times(spectra, leading));
        brightness = Inpainting.spatial(msi).times(Matrix.of(msi.bands(), 1, (band, unused) -> 1));
    }

    /** Returns the share of the coarsened brightness that is left unexplained. */
    public double misfit(Matrix p1, Matrix p2) {
        Matrix coarse =
                Matrices.centred(Matrices.rows(brightness.resample(p1, p2).pixels(), known));
        return Matrices.residual(coarse, patterns).norm() / Math.max(coarse.norm(), Double.MIN_NORMAL);
    }
}
