package io.easap.tensor.fusion;

import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.internal.kernel.Products;
import io.easap.tensor.Tensor;
import io.easap.tensor.fusion.internal.Bands;
import io.easap.tensor.fusion.internal.Cube;
import io.easap.tensor.fusion.internal.Gaps;
import io.easap.tensor.fusion.internal.Inpainting;
import io.easap.tensor.fusion.internal.Matrices;
import io.easap.tensor.fusion.internal.Noise;
import io.easap.tensor.fusion.internal.Subspace;
import io.easap.tensor.fusion.internal.Views;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** A pair of images made ready for a method: live bands only, no gaps, a spectral response, and a peak of about 1. */
final class Prepared {
    /** The share of the MSI by which the two images may differ, beyond their noise, without a warning. */
    private static final double DISAGREEMENT = 0.05;

    private final List<String> warnings = new ArrayList<>();
    private final Bands hsiBands;
    private final Bands msiBands;
    private final double unit;
    private final BitSet measured;
    private final BitSet unseen;
    private final Cube holedMsi;
    private final Views views;
    private final Matrix response;
    private final Subspace subspace;

    Prepared(ImagePair pair) {
        hsiBands = bands("the HSI", pair.coarse());
        msiBands = bands("the MSI", pair.sharp());
        Cube hsi = wholePixels("the HSI", hsiBands.select(pair.coarse()));
        Cube msi = wholePixels("the MSI", msiBands.select(pair.sharp()));
        unit = peak(hsi);
        measured = hsi.completePixels();
        Optional<Matrix> given = pair.response();
        // An MSI in other units is rescaled along with Pm, so that λ means the same for all.
        double gain = given.map(this::gain).orElseGet(() -> peak(msi) / unit);
        Views holed =
                new Views(hsi.scaled(1 / unit), msi.scaled(1 / unit / gain), pair.p1(), pair.p2(), Matrix.zeros(1, 1));
        holed = given.isEmpty()
                ? withEstimate(holed)
                : withGiven(holed, Matrices.scaled(Matrices.rows(given.get(), msiBands.live()), 1 / gain));
        holedMsi = holed.msi();
        unseen = Gaps.unseen(holed);
        views = Gaps.fill(holed);
        subspace = new Subspace(Matrices.rows(views.hsi().pixels(), measured));
        response = given.orElseGet(() -> spreadOut(Matrices.scaled(views.pm(), gain), pair));
    }

    private Bands bands(String name, Cube image) {
        Bands bands = new Bands(name, image);
        if (!bands.dead().isEmpty()) {
            String numbers = bands.dead().stream()
                    .map(band -> Integer.toString(band + 1))
                    .collect(Collectors.joining(", "));
            warnings.add("These bands of " + name + " are empty, constant or marked bad, and were left out of the fit: "
                    + numbers + ".");
        }
        return bands;
    }

    private Cube wholePixels(String name, Cube image) {
        Cube whole = Inpainting.spectral(image);
        int missing = whole.area() - whole.completePixels().cardinality();
        if (missing == whole.area()) {
            throw new InputException("no pixel of " + name + " (" + image + ") has at least half of its bands");
        }
        if (missing > 0) {
            warnings.add(
                    missing + " of the " + whole.area() + " pixels of " + name + " have no data. The result there rests"
                            + " on the other image, and is NaN where both have none.");
        }
        return whole;
    }

    private static double peak(Cube image) {
        double peak = Double.MIN_NORMAL;
        for (double value : image.pixels().values()) {
            peak = Math.abs(value) > peak ? Math.abs(value) : peak;
        }
        return peak;
    }

    /** Returns the mean absolute row sum, which is 1 for a response that averages. */
    private double gain(Matrix pm) {
        Matrix live = Matrices.rows(pm, msiBands.live());
        double sum = Arrays.stream(live.values()).map(Math::abs).sum();
        if (sum == 0) {
            throw new InputException("pm is 0 for every band of the MSI that holds data");
        }
        return sum / live.rows();
    }

    private Views withEstimate(Views holed) {
        Cube coarse = holed.coarsen(Inpainting.spatial(holed.msi()));
        BitSet shared = Gaps.shared(holed);
        Matrix pm = new Subspace(Matrices.rows(holed.hsi().pixels(), shared))
                .response(Matrices.rows(coarse.pixels(), shared));
        return new Views(holed.hsi(), holed.msi(), holed.p1(), holed.p2(), pm);
    }

    /** A constant band may be a dead detector or the truth. The MSI tells which, if Pm gives that band any weight. */
    private Views withGiven(Views holed, Matrix pm) {
        Matrix constants = Products.times(hsiBands.constants(), pm.transpose());
        Views bridged = new Views(
                holed.hsi(), holed.msi(), holed.p1(), holed.p2(), Products.times(pm, hsiBands.interpolation(false)));
        Views kept = new Views(
                holed.hsi(),
                holed.msi().shifted(-1 / unit, constants),
                holed.p1(),
                holed.p2(),
                Products.times(pm, hsiBands.interpolation(true)));
        return kept.pm().equals(bridged.pm())
                        || disagreement(bridged).norm() <= disagreement(kept).norm()
                ? bridged
                : kept;
    }

    /** Returns the difference between the images where both are reduced to the HSI's pixels and the MSI's bands. */
    private static Matrix disagreement(Views holed) {
        Cube coarse = holed.coarsen(Inpainting.spatial(holed.msi()));
        return Matrices.rows(coarse.plus(-1, holed.respond(holed.hsi())).pixels(), Gaps.shared(holed));
    }

    /** Gives a response on the live bands the shape of the images, with 0 for the dead ones. */
    private Matrix spreadOut(Matrix pm, ImagePair pair) {
        Matrix whole = Matrix.zeros(pair.sharp().bands(), pair.coarse().bands());
        int[] rows = msiBands.live();
        int[] columns = hsiBands.live();
        for (int j = 0; j < columns.length; j++) {
            for (int i = 0; i < rows.length; i++) {
                whole.set(rows[i], columns[j], pm.get(i, j));
            }
        }
        return whole;
    }

    Views views() {
        return views;
    }

    /** Returns the pixels of the HSI that had data. */
    BitSet measured() {
        return measured;
    }

    /** Returns the statistics of those pixels. */
    Subspace subspace() {
        return subspace;
    }

    double msiNoise() {
        return Noise.ofPatches(holedMsi);
    }

    /** Returns Pm as it was given or estimated, on all bands and in the images' units. */
    Matrix response() {
        return response;
    }

    List<Integer> deadBands() {
        return hsiBands.dead();
    }

    /** Returns the share of the HSI's energy that an estimate explains. */
    double explainedOfHsi(Cube estimate) {
        return explained(views.hsi(), views.coarsen(estimate), measured);
    }

    double explainedOfMsi(Cube estimate) {
        return explained(views.msi(), views.respond(estimate), holedMsi.completePixels());
    }

    private static double explained(Cube image, Cube model, BitSet pixels) {
        Matrix data = Matrices.rows(image.pixels(), pixels);
        return 1
                - Math.pow(
                        data.distance(Matrices.rows(model.pixels(), pixels)) / Math.max(data.norm(), Double.MIN_NORMAL),
                        2);
    }

    List<String> warnings() {

        double expected =
                subspace.noise() * views.pm().norm() / Math.sqrt(views.pm().rows());
        double excess = Math.pow(Matrices.rootMeanSquare(disagreement(views)), 2) - 2 * expected * expected;
        double share = Math.sqrt(Math.max(0, excess))
                / Matrices.rootMeanSquare(views.msi().pixels());
        List<String> all = new ArrayList<>(warnings);
        if (share > DISAGREEMENT) {
            all.add(String.format(
                    Locale.ROOT,
                    "Under these operators the two images disagree by %.0f%% beyond their noise. Check that they are"
                            + " aligned, that their no-data is marked, and that a given spectral response suits"
                            + " their units.",
                    100 * share));
        }
        return List.copyOf(all);
    }

    /** Turns an estimate, which it overwrites, into the cube with all bands in the HSI's units. */
    Tensor finish(Cube estimate) {
        estimate.pixels().scale(unit);
        Cube cube = hsiBands.restore(estimate);
        for (int band = 0; band < cube.bands(); band++) {
            for (int at = unseen.nextSetBit(0); at >= 0; at = unseen.nextSetBit(at + 1)) {
                cube.pixels().set(at, band, Double.NaN);
            }
        }
        return cube.tensor();
    }
}
