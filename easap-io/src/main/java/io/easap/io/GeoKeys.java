package io.easap.io;

import io.easap.io.internal.tiff.TiffPage;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Puts the georeferencing of a GeoTIFF into the terms of {@link MapInfo}. */
final class GeoKeys {
    private static final int PIXEL_SCALE = 33550;
    private static final int TIE_POINTS = 33922;
    private static final int TRANSFORMATION = 34264;
    private static final int DIRECTORY = 34735;
    private static final int TEXTS = 34737;

    private static final int MODEL_TYPE = 1024;
    private static final int RASTER_TYPE = 1025;
    private static final int GEOGRAPHIC_SYSTEM = 2048;
    private static final int ELLIPSOID = 2056;
    private static final int PROJECTED_SYSTEM = 3072;
    private static final int PROJECTION = 3074;

    private static final String ESRI = "ESRI PE String = ";

    private GeoKeys() {}

    static LabelledArray attach(LabelledArray image, TiffPage page) {
        double[] affine = affine(page);
        if (affine.length == 0) {
            return page.numbers(TIE_POINTS).length == 0
                    ? image
                    : image.noting("The map information was left out: it is control points, not a grid.");
        } else if (affine[1] != 0 || affine[4] != 0) {
            return image.noting("The map information was left out: the grid is rotated or sheared.");
        }
        Map<Integer, Integer> keys = keys(page.numbers(DIRECTORY));
        // The raster type 2 ties the centre of a pixel to the map, not its corner.
        double inset = keys.getOrDefault(RASTER_TYPE, 1) == 2 ? 0.5 : 0;
        boolean geographic = keys.getOrDefault(MODEL_TYPE, 0) == 2;
        int code = keys.getOrDefault(geographic ? GEOGRAPHIC_SYSTEM : PROJECTED_SYSTEM, 0);
        MapSystem system = MapSystem.of(code)
                .or(() -> MapSystem.ofParts(
                        keys.getOrDefault(PROJECTION, 0),
                        keys.getOrDefault(GEOGRAPHIC_SYSTEM, 0),
                        keys.getOrDefault(ELLIPSOID, 0)))
                .orElseGet(() -> MapSystem.unknown(code, esriText(page)));
        LabelledArray placed = image.withMapInfo(new MapInfo(
                system.projection(),
                affine[3] - inset * affine[0],
                affine[7] - inset * affine[5],
                affine[0],
                -affine[5],
                system.details(),
                system.text()));
        return system.text().isPresent()
                ? placed
                : placed.noting("The map grid is kept, but not the definition of its coordinate system ("
                        + system.projection() + ").");
    }

    /** Returns the first two rows of the 4×4 matrix that takes a column and a row to the map, or nothing. */
    private static double[] affine(TiffPage page) {
        double[] scale = page.numbers(PIXEL_SCALE);
        double[] tie = page.numbers(TIE_POINTS);
        if (scale.length >= 2 && tie.length >= 6) {
            return new double[] {scale[0], 0, 0, tie[3] - tie[0] * scale[0], 0, -scale[1], 0, tie[4] + tie[1] * scale[1]
            };
        }
        double[] matrix = page.numbers(TRANSFORMATION);
        return Arrays.copyOf(matrix, matrix.length == 16 ? 8 : 0);
    }

    /**
     * Returns the keys whose value stands in the directory itself. It has four numbers a key, after four of its own.
     */
    private static Map<Integer, Integer> keys(double[] directory) {
        Map<Integer, Integer> keys = new HashMap<>();
        for (int at = 4; at + 3 < directory.length; at += 4) {
            if (directory[at + 1] == 0) {
                keys.put((int) directory[at], (int) directory[at + 3]);
            }
        }
        return keys;
    }

    private static Optional<String> esriText(TiffPage page) {
        return page.text(TEXTS).stream()
                .flatMap(texts -> Arrays.stream(texts.split("\\|")))
                .filter(text -> text.startsWith(ESRI))
                .map(text -> text.substring(ESRI.length()))
                .findFirst();
    }
}
