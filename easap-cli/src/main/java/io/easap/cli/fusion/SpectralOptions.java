package io.easap.cli.fusion;

import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.io.LabelledArray;
import io.easap.tensor.fusion.Sensor;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The ways to give the spectral response, as a picocli mixin. */
final class SpectralOptions {
    static final String WAYS = "--pm, --sensor, --bands and --response";

    /** Wavelengths that all lie below this are in micrometres. */
    private static final double MICROMETRES = 100;

    @Option(names = "--pm", paramLabel = "FILE", description = "The spectral response: MSI bands × HSI bands.")
    private @Nullable String matrix;

    @Option(names = "--sensor", paramLabel = "NAME", description = "The MSI's sensor: landsat, quickbird or sentinel2.")
    private @Nullable String name;

    @Option(names = "--bands", paramLabel = "RANGES", description = "The MSI's bands in nm, such as 450-520,520-600.")
    private @Nullable String ranges;

    @Option(
            names = "--response",
            paramLabel = "FILE",
            description = "A table: wavelengths, then a column for each MSI band.")
    private @Nullable String table;

    @Option(names = "--wavelengths", paramLabel = "FILE", description = "The HSI's band centres, in the first column.")
    private @Nullable String centres;

    /** Returns the image with the wavelengths that were given, in place of those of its header. */
    LabelledArray withWavelengths(LabelledArray image, Sources sources) {
        if (centres == null) {
            return image;
        }
        Matrix given = sources.matrix("wavelengths", centres);
        int count = given.rows() == 1 ? given.columns() : given.rows();
        double[] values = Arrays.copyOf(given.values(), count);
        if (count != Sources.bands(image)
                || !Arrays.stream(values).allMatch(value -> value > 0 && Double.isFinite(value))) {
            throw new InputException("wavelengths: " + centres + " has " + count + " values, but the image is a "
                    + image + " and needs one positive number for each band");
        }
        toNanometres(values, count);
        return image.withWavelengths(values);
    }

    private static void toNanometres(double[] values, int count) {
        if (Arrays.stream(values, 0, count).allMatch(value -> value < MICROMETRES)) {
            IntStream.range(0, count).forEach(at -> values[at] *= 1000);
        }
    }

    /** Returns Pm, unless nothing was said of it. The MSI's number of bands is given where there is an MSI. */
    Optional<Matrix> response(LabelledArray hsi, OptionalInt msiBands, Sources sources) {
        if (Stream.of(matrix, name, ranges, table).filter(Objects::nonNull).count() > 1) {
            throw new InputException("give only one of " + WAYS);
        }
        if (matrix != null) {
            return Optional.of(sources.matrix("pm", matrix));
        }
        return sensor(msiBands.orElse(0), sources).map(sensor -> {
            if (sensor.bands() != msiBands.orElse(sensor.bands())) {
                throw new InputException("the sensor has " + sensor.bands() + " bands, but the MSI has "
                        + msiBands.getAsInt() + ": list the MSI's own with --bands");
            }
            return sensor.response(hsi.wavelengths().orElseGet(() -> assumed(sensor, Sources.bands(hsi), sources)));
        });
    }

    private static double[] assumed(Sensor sensor, int bands, Sources sources) {
        double[] spread = sensor.assumedWavelengths(bands)
                .orElseThrow(
                        () -> new InputException("the image's file has no wavelengths: give them with --wavelengths"));
        sources.note(String.format(
                Locale.ROOT,
                "The image has no wavelengths, so they were spread evenly from %.0f to %.0f nm. Give true ones"
                        + " with --wavelengths.",
                spread[0],
                spread[bands - 1]));
        return spread;
    }

    private Optional<Sensor> sensor(int bands, Sources sources) {
        if (name != null) {
            sources.origins().put("sensor", name);
            return Optional.of(Sensor.named(name, bands));
        }
        if (ranges != null) {
            sources.origins().put("bands", ranges);
            return Optional.of(Sensor.ofRanges(
                    Stream.of(ranges.split(",", -1)).map(SpectralOptions::range).toArray(double[][]::new)));
        }
        return Optional.ofNullable(table).map(file -> {
            Matrix curves = sources.matrix("response", file);
            toNanometres(curves.values(), curves.rows());
            return Sensor.ofTable(curves);
        });
    }

    private static double[] range(String text) {
        if (!text.matches(" *\\d+(\\.\\d+)? *- *\\d+(\\.\\d+)? *")) {
            throw new InputException("--bands has \"" + text + "\", but each band must be a range such as 450-520");
        }
        double[] ends =
                Stream.of(text.split("-", -1)).mapToDouble(Double::parseDouble).toArray();
        toNanometres(ends, 2);
        return ends;
    }
}
