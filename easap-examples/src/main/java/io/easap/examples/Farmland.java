package io.easap.examples;

import io.easap.io.LabelledArray;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws a square scene of fields. Each mixes a few materials, and its mixture and light vary from place to place. */
final class Farmland {
    private static final int MATERIALS = 5;
    private static final int PIXELS_PER_FIELD = 200;

    private record Field(double row, double column, List<Double> shares, double angle, double furrows) {}

    private Farmland() {}

    static LabelledArray draw(int side, int bands, Random random) {
        double[] wavelengths = IntStream.range(0, bands)
                .mapToDouble(band -> 400 + 2100.0 * band / (bands - 1))
                .toArray();
        List<double[]> spectra = Stream.generate(() -> spectrum(wavelengths, random))
                .limit(MATERIALS)
                .toList();
        List<Field> fields = Stream.generate(() -> field(side, random))
                .limit(1 + side * side / PIXELS_PER_FIELD)
                .toList();
        double[] values = new double[side * side * bands];
        for (int pixel = 0; pixel < side * side; pixel++) {
            int row = pixel % side;
            int column = pixel / side;
            Field field = Collections.min(
                    fields, Comparator.comparingDouble(each -> Math.hypot(each.row - row, each.column - column)));
            double across = row * Math.cos(field.angle) + column * Math.sin(field.angle);
            for (int material = 0; material < MATERIALS; material++) {
                double share = field.shares.get(material)
                        * (1 + 0.15 * Math.sin(across * field.furrows + material) + 0.03 * random.nextGaussian());
                for (int band = 0; band < bands; band++) {
                    values[pixel + side * side * band] += share * spectra.get(material)[band];
                }
            }
        }
        return LabelledArray.wrap(values, side, side, bands).withWavelengths(wavelengths);
    }

    private static Field field(int side, Random random) {
        double[] shares =
                random.doubles(MATERIALS).map(share -> share * share * share).toArray();
        double total = Arrays.stream(shares).sum();
        return new Field(
                random.nextDouble(side),
                random.nextDouble(side),
                Arrays.stream(shares).mapToObj(share -> share / total).toList(),
                random.nextDouble(Math.PI),
                random.nextDouble(0.2, 1.2));
    }

    /** A reflectance of broad bumps, under the two deep absorption bands of water vapour. */
    private static double[] spectrum(double[] wavelengths, Random random) {
        double[] centres = random.doubles(4, 400, 2500).toArray();
        double[] widths = random.doubles(4, 100, 500).toArray();
        return Arrays.stream(wavelengths)
                .map(at -> (0.1
                                + IntStream.range(0, centres.length)
                                        .mapToDouble(i -> bump(at, centres[i], widths[i]))
                                        .sum())
                        * (1 - 0.9 * bump(at, 1400, 50))
                        * (1 - 0.9 * bump(at, 1900, 60)))
                .toArray();
    }

    private static double bump(double at, double centre, double width) {
        return Math.exp(-Math.pow((at - centre) / width, 2));
    }
}
