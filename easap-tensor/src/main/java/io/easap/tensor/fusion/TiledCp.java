package io.easap.tensor.fusion;

import io.easap.api.Matrix;
import io.easap.api.Result;
import io.easap.core.Solver;
import io.easap.internal.kernel.Spectra;
import io.easap.internal.kernel.Workers;
import io.easap.tensor.fusion.internal.Cube;
import io.easap.tensor.fusion.internal.GaussianEstimate;
import io.easap.tensor.fusion.internal.Matrices;
import io.easap.tensor.fusion.internal.Span;
import io.easap.tensor.fusion.internal.Views;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The method {@code auto}: a {@link TileModel} on each of some overlapping tiles, blended. Small tiles need only a
 * small rank, let the prior follow the local materials, and average several fits at each pixel.
 */
final class TiledCp {
    /** The side of a tile in HSI pixels, which leaves each enough of them for a covariance. */
    private static final int COARSE_SIDE = 10;

    private static final int LEAST_SIDE = 32;
    private static final int SWEEPS = 4;

    /** A given rank may cut off much of the start, which the components that are left take longer to make up for. */
    private static final int SWEEPS_AT_GIVEN_RANK = 50;

    private static final double RHO = 2;
    private static final double SMOOTHING = 10;

    /** Tiles are solved a few for each thread at a time, and blended in order, so that threads change no bit. */
    private static final int BATCH = 8;

    private final Reduced images;
    private final Job job;
    private final Cube start;
    private final List<Span> down;
    private final List<Span> across;
    private final TileModel.Weights weights;
    private final int sweeps;

    private record Fit(
            Span rows,
            Span columns,
            Cube coefficients,
            int rank,
            @Nullable Result result) {}

    private TiledCp(Reduced images, Job job) {
        Views views = images.views();
        int longest = Math.max(views.msi().rows(), views.msi().columns());
        double ratio = Math.sqrt((double) views.msi().area() / views.hsi().area());
        int side = job.count(
                Setting.TILE,
                job.given(Setting.RANK).isPresent()
                        ? Math.max(longest, LEAST_SIDE)
                        : Math.max(LEAST_SIDE, COARSE_SIDE * (int) Math.round(ratio)));
        this.images = images;
        this.job = job;
        this.start = images.linear(1);
        this.down = Span.cover(views.p1(), side);
        this.across = Span.cover(views.p2(), side);
        this.weights = new TileModel.Weights(
                images.lambda(), job.pick(Setting.RHO, RHO), job.pick(Setting.SMOOTHING, SMOOTHING));
        this.sweeps = job.count(Setting.SWEEPS, job.given(Setting.RANK).isPresent() ? SWEEPS_AT_GIVEN_RANK : SWEEPS);
    }

    static Cube fuse(Reduced images, Job job) {
        return images.expand(new TiledCp(images, job).blend());
    }

    private Cube blend() {
        int tiles = down.size() * across.size();
        Cube sum = Cube.zeros(start.rows(), start.columns(), start.bands());
        int rank = 1;
        try (Workers workers = new Workers(job.threads())) {
            for (int first = 0; first < tiles; first += BATCH * job.threads()) {
                int offset = first;
                Fit[] fits = new Fit[Math.min(BATCH * job.threads(), tiles - first)];
                workers.run(fits.length, (task, worker) -> fits[task] = fit(offset + task, tiles));
                for (Fit fit : fits) {
                    add(fit, sum);
                    rank = Math.max(rank, fit.rank);
                    Optional.ofNullable(fit.result).ifPresent(job::record);
                }
            }
        }
        job.count(Setting.RANK, rank);
        return sum;
    }

    private Fit fit(int tile, int tiles) {
        Span rows = down.get(tile % down.size());
        Span columns = across.get(tile / down.size());
        Cube guess = start.crop(rows.sharp(), columns.sharp());
        if (tile > 0 && job.isInterrupted()) {
            return new Fit(rows, columns, guess, 1, null);
        }
        Views whole = images.views();
        Views views = new Views(
                whole.hsi().crop(rows.coarse(), columns.coarse()),
                whole.msi().crop(rows.sharp(), columns.sharp()),
                rows.blur(),
                columns.blur(),
                whole.pm());
        TileModel model = new TileModel(views, prior(views.hsi(), rows.coarse(), columns.coarse()), weights);
        Solver solver = tiles == 1
                ? job.solver("", sweeps, job.threads())
                : job.solver("tile " + (tile + 1) + "/" + tiles, sweeps, 1);
        List<Matrix> factors = model.start(guess, job.given(Setting.RANK));
        CoupledImages problem = model.parts(factors.get(0).columns());
        Result result = solver.solve(model.problem(problem), problem.point(factors));
        return new Fit(
                rows,
                columns,
                model.restore(problem.cube(result)),
                factors.get(0).columns(),
                result);
    }

    /** Returns the covariance of the tile's own detail, steadied by a share of the whole scene's. */
    private Spectra.Eigen prior(Cube hsi, int[] rows, int[] columns) {
        int height = images.views().hsi().rows();
        BitSet measured = new BitSet();
        for (int at = 0; at < hsi.area(); at++) {
            measured.set(at, images.measured().get(rows[at % rows.length] + height * columns[at / rows.length]));
        }
        double own = 0.7 * measured.cardinality() / hsi.area();
        Matrix covariance = Matrices.function(GaussianEstimate.detail(hsi, measured), variance -> own * variance);
        covariance.add(1 - own, Matrices.function(images.detail(), variance -> variance));
        return Spectra.eigen(covariance);
    }

    private static void add(Fit fit, Cube sum) {
        Cube part = fit.coefficients;
        for (int band = 0; band < sum.bands(); band++) {
            for (int j = 0; j < part.columns(); j++) {
                for (int i = 0; i < part.rows(); i++) {
                    int at = fit.rows.first() + i + sum.rows() * (fit.columns.first() + j);
                    double share = fit.rows.share(i) * fit.columns.share(j);
                    sum.pixels().set(at, band, sum.pixels().get(at, band) + share * part.get(i, j, band));
                }
            }
        }
    }
}
