package io.easap.tensor.fusion;

import io.easap.api.InputException;
import io.easap.tensor.fusion.internal.Cube;
import java.util.Locale;
import java.util.Map;

/** Refuses a fusion that cannot fit in the heap, before any of it is done. */
final class Footprint {
    private Footprint() {}

    /** Counts what every method needs at the least. */
    static void check(ImagePair pair, Map<Setting, Double> given) {
        Cube msi = pair.sharp();
        double entries = (double) msi.area() * pair.coarse().bands();
        String cube = "the fused cube is " + msi.rows() + "×" + msi.columns() + "×"
                + pair.coarse().bands();
        if (entries > Integer.MAX_VALUE - 8) {
            throw new InputException(cube + ", but can have at most 2³¹ − 9 entries: fuse the scene in parts");
        }
        double rank = given.getOrDefault(Setting.RANK, 0.0);
        double images =
                (double) msi.pixels().values().length + pair.coarse().pixels().values().length;
        double needed = Double.BYTES * (entries + 4 * images + 50 * rank * rank) / (1 << 20);
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        if (needed > heap) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s%s, which needs at least %.0f MB, but the heap has %d MB. Give Java more, as with"
                            + " EASAP_OPTS=-Xmx%.0fm",
                    cube,
                    rank > 0 ? " at rank " + (int) rank : "",
                    needed,
                    heap,
                    2 * needed));
        }
    }
}
