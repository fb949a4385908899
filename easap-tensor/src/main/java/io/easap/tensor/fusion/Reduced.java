package io.easap.tensor.fusion;

import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.internal.kernel.Spectra;
import io.easap.tensor.fusion.internal.Cube;
import io.easap.tensor.fusion.internal.GaussianEstimate;
import io.easap.tensor.fusion.internal.Matrices;
import io.easap.tensor.fusion.internal.Noise;
import io.easap.tensor.fusion.internal.Subspace;
import io.easap.tensor.fusion.internal.Views;
import java.util.BitSet;
import java.util.OptionalInt;

/** The two images in a spectral subspace, in units in which the HSI's noise is 1 in every band. */
final class Reduced {
    private final Matrix toBands;
    private final Views views;
    private final BitSet measured;
    private final Spectra.Eigen detail;
    private final double lambda;

    /** Finds the subspace with the MSI's guidance, or as the HSI's principal directions. */
    Reduced(Prepared images, Job job, boolean guided) {
        Views full = images.views();
        measured = images.measured();
        double[] levels = Noise.ofBands(Matrices.rows(full.hsi().pixels(), measured));
        Cube even = full.hsi().with(Matrices.scaleColumns(full.hsi().pixels(), band -> 1 / levels[band]));
        OptionalInt size = job.given(Setting.SUBSPACE);
        if (size.orElse(0) > even.bands()) {
            throw new InputException("subspace is " + size.getAsInt() + ", but must be at most the " + even.bands()
                    + " live bands of the HSI");
        }
        Subspace subspace =
                even.equals(full.hsi()) ? images.subspace() : new Subspace(Matrices.rows(even.pixels(), measured));
        double noise = subspace.noise();
        lambda = job.pick(Setting.LAMBDA, Math.pow(noise / images.msiNoise(), 2));
        Matrix pm = Matrices.scaleColumns(full.pm(), band -> levels[band]);
        double coarseVariance = Math.pow(noise * full.p1().norm() * full.p2().norm(), 2) / even.area() / lambda;
        Matrix basis = guided
                ? subspace.guided(Matrices.rows(full.coarsen(full.msi()).pixels(), measured), pm, coarseVariance, size)
                : subspace.principal(size);
        job.count(Setting.SUBSPACE, basis.columns());
        views = new Views(even, full.msi(), full.p1(), full.p2(), pm).in(basis).scaled(1 / noise);
        toBands = Matrices.scaleColumns(basis.transpose(), band -> noise * levels[band]);
        detail = GaussianEstimate.detail(views.hsi(), measured);
    }

    Views views() {
        return views;
    }

    BitSet measured() {
        return measured;
    }

    /** Returns the covariance of the whole scene's detail. */
    Spectra.Eigen detail() {
        return detail;
    }

    double lambda() {
        return lambda;
    }

    /** Returns the coefficients of the FUSE estimate in this subspace. */
    Cube linear(double rho) {
        return GaussianEstimate.solve(views, detail, lambda, rho);
    }

    Cube fuseLinearly(Job job) {
        return expand(linear(job.pick(Setting.RHO, 1)));
    }

    /** Turns coefficients into spectra. */
    Cube expand(Cube coefficients) {
        return coefficients.times(toBands);
    }
}
