package io.easap.io;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;

/** Brings the band centres of an image into nanometres. */
final class Wavelengths {
    /** No imaging spectrometer has bands below this many nanometres, or above this many micrometres. */
    private static final double UNIT_DIVIDE = 100;

    private Wavelengths() {}

    /** Returns the image with the centres, or with a note that says why they cannot be used. */
    static LabelledArray attach(LabelledArray image, double[] centres, String units) {
        int bands = image.data().shape()[2];
        if (centres.length != bands) {
            return centres.length == 0
                    ? image
                    : image.noting(
                            "The wavelengths were left out: there are " + centres.length + " for " + bands + " bands.");
        }
        String unit = units.toLowerCase(Locale.ROOT).replaceFirst("met(er|re)s?$", "m");
        return switch (unit) {
            case "nanom", "nm" -> image.withWavelengths(centres);
            case "microm", "micron", "microns", "um", "µm", "μm" -> converted(image, centres, centre -> centre * 1e3);
            case "millim", "mm" -> converted(image, centres, centre -> centre * 1e6);
            case "centim", "cm" -> converted(image, centres, centre -> centre * 1e7);
            case "m" -> converted(image, centres, centre -> centre * 1e9);
            case "angstroms" -> converted(image, centres, centre -> centre / 10);
            case "wavenumber" -> converted(image, centres, centre -> 1e7 / centre);
            case "", "unknown" -> {
                String guess =
                        Arrays.stream(centres).allMatch(centre -> centre < UNIT_DIVIDE) ? "micrometres" : "nanometres";
                yield attach(image, centres, guess)
                        .noting("The wavelengths have no unit, and were taken as " + guess + ".");
            }
            default ->
                image.noting("The wavelengths were left out: their unit is \"" + units + "\", which is no length.");
        };
    }

    private static LabelledArray converted(LabelledArray image, double[] centres, DoubleUnaryOperator toNanometres) {
        return image.withWavelengths(Arrays.stream(centres).map(toNanometres).toArray());
    }
}
