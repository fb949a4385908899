package io.easap.cli.fusion;

import io.easap.io.LabelledArray;
import io.easap.io.MapInfo;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The rectangle that an image covers on its map. */
record Ground(MapInfo map, int rows, int columns) {
    /** Says in a sentence where two images' own maps deny that they cover the same ground, to within an HSI pixel. */
    static Optional<String> mismatch(LabelledArray hsi, LabelledArray msi) {
        return of(hsi).flatMap(coarse -> of(msi).flatMap(coarse::mismatch));
    }

    private static Optional<Ground> of(LabelledArray image) {
        int[] shape = image.data().shape();
        return image.mapInfo().map(map -> new Ground(map, shape[0], shape[1]));
    }

    private Optional<String> mismatch(Ground sharp) {
        if (!map.projection().equalsIgnoreCase(sharp.map.projection())) {
            return Optional.of("The HSI's map is in " + map.projection() + " and the MSI's in " + sharp.map.projection()
                    + ", but fusion needs them on one grid.");
        }
        double pixels = DoubleStream.of(
                        (map.x() - sharp.map.x()) / map.pixelWidth(),
                        (map.y() - sharp.map.y()) / map.pixelHeight(),
                        (right() - sharp.right()) / map.pixelWidth(),
                        (bottom() - sharp.bottom()) / map.pixelHeight())
                .map(Math::abs)
                .max()
                .orElseThrow();
        if (pixels <= 1) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "By their maps, the edges of the two images lie up to %.1f HSI pixels apart, but fusion takes them to"
                        + " cover the same ground.",
                pixels));
    }

    private double right() {
        return map.x() + columns * map.pixelWidth();
    }

    private double bottom() {
        return map.y() - rows * map.pixelHeight();
    }
}
