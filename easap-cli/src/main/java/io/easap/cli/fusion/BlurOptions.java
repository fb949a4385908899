package io.easap.cli.fusion;

import io.easap.tensor.Tensor;
import io.easap.tensor.fusion.Blur;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The spatial operator in words, as a picocli mixin. What is not given is taken from a default blur. */
final class BlurOptions {
    private static final int OFFSET_STEPS = 8;

    @Option(names = "--ratio", paramLabel = "N", description = "The size of an HSI pixel, in MSI pixels.")
    private @Nullable Double ratio;

    @Option(
            names = "--blur",
            paramLabel = "SIGMA",
            description = "The Gaussian's deviation in MSI pixels: ratio/2.355.")
    private @Nullable Double width;

    @Option(
            names = "--offset",
            paramLabel = "X",
            description = "The MSI pixel, from 0, at the first HSI pixel's centre.")
    private @Nullable Double offset;

    @Option(names = "--border", paramLabel = "reflect|circular", description = "What the blur meets beyond the image.")
    private Blur.@Nullable Border border;

    boolean isEmpty() {
        return ratio == null && width == null && offset == null && border == null;
    }

    /** Returns the paper's blur with what was given in its place. */
    Blur overPaper() {
        return over(Blur.paper(ratio == null ? 4 : ratio));
    }

    private Blur over(Blur base) {
        return new Blur(
                base.ratio(),
                width == null ? base.width() : width,
                offset == null ? base.offset() : offset,
                border == null ? base.border() : border);
    }

    /** Returns the blur with what was given, and with the offset and border under which the images agree best. */
    Blur fitted(Tensor hsi, Tensor msi) {
        Blur centred = Blur.centred(ratio == null ? wholeRatio(hsi.shape(), msi.shape()) : ratio);
        double step = centred.ratio() <= OFFSET_STEPS ? 0.5 : centred.ratio() / OFFSET_STEPS / 2;
        int reach = (int) Math.ceil(centred.ratio() / 2 / step);
        Set<Blur> candidates = new LinkedHashSet<>(List.of(over(centred)));
        for (Blur.Border each : Blur.Border.values()) {
            for (int shift = -reach; shift <= reach; shift++) {
                candidates.add(over(new Blur(centred.ratio(), centred.width(), centred.offset() + shift * step, each)));
            }
        }
        return Blur.bestOf(List.copyOf(candidates), hsi, msi);
    }

    private static double wholeRatio(int[] coarse, int[] sharp) {
        return Math.max(1, Math.round((double) (sharp[0] + sharp[1]) / (coarse[0] + coarse[1])));
    }

    /** Returns a blur under the names of these options. */
    static Map<String, Object> words(Blur blur) {
        Map<String, Object> words = new LinkedHashMap<>();
        words.put("ratio", blur.ratio());
        words.put("blur", blur.width());
        words.put("offset", blur.offset());
        words.put("border", blur.border().name().toLowerCase(Locale.ROOT));
        return words;
    }
}
