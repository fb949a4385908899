package io.easap.cli.fusion;

import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.io.LabelledArray;
import io.easap.tensor.fusion.Blur;
import io.easap.tensor.fusion.ImagePair;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The two images and their operators, as a picocli mixin. */
@SuppressWarnings("NullAway.Init")
final class PairOptions {
    @Option(
            names = "--hsi",
            required = true,
            paramLabel = "FILE",
            description = {"The hyperspectral image.", Sources.SYNTAX})
    private String hsi;

    @Option(names = "--msi", required = true, paramLabel = "FILE", description = "The multispectral image.")
    private String msi;

    @Option(names = "--fill-value", paramLabel = "X", description = "A value that means no data, such as 0 or -9999.")
    private @Nullable Double fill;

    @Option(names = "--p1", paramLabel = "FILE", description = "The operator on rows: HSI rows × MSI rows.")
    private @Nullable String p1;

    @Option(names = "--p2", paramLabel = "FILE", description = "The operator on columns: HSI columns × MSI columns.")
    private @Nullable String p2;

    @Mixin
    private BlurOptions blur;

    @Mixin
    private SpectralOptions spectral;

    /** The images with what their files say, and the blur if it came from words. */
    record Loaded(LabelledArray hsi, LabelledArray msi, ImagePair pair, Optional<Blur> blur) {
        double ratio() {
            return blur.map(Blur::ratio).orElseGet(() -> {
                int[] coarse = hsi.tensor().shape();
                int[] sharp = msi.tensor().shape();
                return Math.sqrt((double) sharp[0] / coarse[0] * sharp[1] / coarse[1]);
            });
        }
    }

    Loaded load(Sources sources) {
        if ((p1 == null) != (p2 == null) || (p1 != null && !blur.isEmpty())) {
            throw new InputException("give both --p1 and --p2, or else any of --ratio, --blur, --offset and --border");
        }
        LabelledArray coarse = spectral.withWavelengths(image("hsi", hsi, sources), sources);
        LabelledArray sharp = image("msi", msi, sources);
        if (Sources.bands(coarse) < Sources.bands(sharp)) {
            throw new InputException(
                    "the HSI is a " + coarse + " and the MSI a " + sharp + ", but the HSI must have more"
                            + " bands. Check that they are not swapped, and that each is rows × columns × bands");
        }
        Ground.mismatch(coarse, sharp).ifPresent(sources::note);
        Optional<Matrix> response = spectral.response(coarse, OptionalInt.of(Sources.bands(sharp)), sources);
        Optional<Blur> words = Optional.empty();
        ImagePair pair;
        if (p1 != null && p2 != null) {
            pair = ImagePair.of(coarse.tensor(), sharp.tensor(), sources.matrix("p1", p1), sources.matrix("p2", p2));
        } else {
            words = Optional.of(blur.fitted(coarse.tensor(), sharp.tensor()));
            pair = ImagePair.of(coarse.tensor(), sharp.tensor(), words.get());
            sources.note(String.format(
                    Locale.ROOT,
                    "The spatial operator is --ratio %.4g --blur %.5g --offset %.4g --border %s.",
                    BlurOptions.words(words.get()).values().toArray()));
        }
        if (response.isEmpty()) {
            sources.note("No spectral response was given, so it is estimated from the two images.");
        }
        return new Loaded(coarse, sharp, response.map(pair::withResponse).orElse(pair), words);
    }

    private LabelledArray image(String role, String source, Sources sources) {
        LabelledArray image = sources.image(role, source, fill);
        double[] values = image.tensor().values();
        int bands = Sources.bands(image);
        int area = values.length / bands;
        long black = IntStream.range(0, area)
                .filter(at ->
                        values[at] == 0 && IntStream.range(1, bands).allMatch(band -> values[at + band * area] == 0))
                .count();
        if (fill != null) {
            sources.origins().put("fill-value", fill);
        } else if (black > 0) {
            sources.note(source + " has " + black
                    + " pixels that are 0 in every band. If they mean no data, give --fill-value 0.");
        }
        return image;
    }
}
