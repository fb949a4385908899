package io.easap.tensor.fusion;

import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.tensor.fusion.internal.Matrices;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The spectral response of a multispectral sensor, from which the paper's Pm follows. Wavelengths are in nanometres.
 */
public final class Sensor {
    private static final double[][] SENTINEL2 = {
        {432, 453},
        {459, 525},
        {542, 578},
        {649, 680},
        {697, 712},
        {733, 748},
        {773, 793},
        {780, 886},
        {854, 875},
        {935, 955},
        {1358, 1389},
        {1568, 1659},
        {2115, 2290}
    };

    /** The bands at 10 m, those at 10 and 20 m, all but the cirrus band, and all. */
    private static final Map<Integer, int[]> SENTINEL2_PRODUCTS = Map.of(
            4, new int[] {1, 2, 3, 7},
            10, new int[] {1, 2, 3, 4, 5, 6, 7, 8, 11, 12},
            12, new int[] {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12},
            13, Matrices.range(0, 13));

    private final List<Band> bands;
    private final double @Nullable [] span;

    /** A band responds between its two ends only. */
    private record Band(double low, double high, DoubleUnaryOperator curve) {}

    private Sensor(List<Band> bands, double @Nullable [] span) {
        this.bands = bands;
        this.span = span;
    }

    /** Returns {@code landsat} (6 bands), {@code quickbird} (4) or {@code sentinel2} (the 10 at 10 and 20 m). */
    public static Sensor named(String name) {
        return named(name, 0);
    }

    /** Returns the named sensor, in its variant with this many bands if it has one. Sentinel-2 has 4, 10, 12 or 13. */
    public static Sensor named(String name, int bands) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "landsat" ->
                boxes(400, 2500, new double[][] {
                    {450, 520}, {520, 600}, {630, 690}, {760, 900}, {1550, 1770}, {2080, 2350}
                });
            case "quickbird" -> boxes(430, 860, new double[][] {{430, 545}, {466, 620}, {590, 710}, {715, 918}});
            case "sentinel2" -> {
                int[] product =
                        Objects.requireNonNull(SENTINEL2_PRODUCTS.getOrDefault(bands, SENTINEL2_PRODUCTS.get(10)));
                yield boxes(
                        400,
                        2500,
                        Arrays.stream(product).mapToObj(band -> SENTINEL2[band]).toArray(double[][]::new));
            }
            default -> throw InputException.unknown("sensor", name, List.of("landsat", "quickbird", "sentinel2"));
        };
    }

    private static Sensor boxes(double first, double last, double[][] ranges) {
        return new Sensor(ofRanges(ranges).bands, new double[] {first, last});
    }

    /** Returns the sensor whose bands each respond evenly between two wavelengths. */
    public static Sensor ofRanges(double[]... ranges) {
        if (ranges.length == 0) {
            throw new InputException("a sensor needs at least one band");
        }
        for (double[] range : ranges) {
            if (range.length != 2 || !(range[0] < range[1]) || !Double.isFinite(range[1] - range[0])) {
                throw new InputException("a band's range is " + Arrays.toString(range)
                        + ", but must be two wavelengths, the lower first");
            }
        }
        return new Sensor(
                Arrays.stream(ranges)
                        .map(range -> new Band(range[0], range[1], any -> 1))
                        .toList(),
                null);
    }

    /** Returns the sensor of a table: a column of wavelengths in any order, then a column for each band. NaN is 0. */
    public static Sensor ofTable(Matrix table) {
        if (table.rows() < 2
                || table.columns() < 2
                || !Matrices.firstColumns(table, 1).isFinite()) {
            throw new InputException("the response table is a " + table + ", but needs at least two rows, each with a"
                    + " wavelength and then a response for each band");
        }
        int[] order = IntStream.range(0, table.rows())
                .boxed()
                .sorted(Comparator.comparingDouble(row -> table.get(row, 0)))
                .mapToInt(Integer::intValue)
                .toArray();
        Matrix sorted = Matrices.rows(table, order);
        return new Sensor(
                IntStream.range(1, table.columns())
                        .mapToObj(column -> tabulated(sorted, column))
                        .toList(),
                null);
    }

    private static Band tabulated(Matrix table, int column) {
        double[] at = Matrices.firstColumns(table, 1).values();
        // Measured curves dip a little below zero in their tails.
        double[] gain = IntStream.range(0, at.length)
                .mapToDouble(row -> table.get(row, column) > 0 ? table.get(row, column) : 0)
                .toArray();
        int[] positive =
                IntStream.range(0, at.length).filter(row -> gain[row] > 0).toArray();
        if (positive.length == 0 || !Double.isFinite(Arrays.stream(gain).sum())) {
            throw new InputException("band " + column + " of the response table must be finite, and somewhere above 0");
        }
        double low = at[Math.max(0, positive[0] - 1)];
        double high = at[Math.min(at.length - 1, positive[positive.length - 1] + 1)];
        return new Band(low, high, wavelength -> {
            int found = Arrays.binarySearch(at, wavelength);
            if (found >= 0) {
                return gain[found];
            }
            int above = -found - 1;
            double share = (wavelength - at[above - 1]) / (at[above] - at[above - 1]);
            return (1 - share) * gain[above - 1] + share * gain[above];
        });
    }

    public int bands() {
        return bands.size();
    }

    /**
     * Returns the wavelengths that the paper's protocol gives an HSI that has none: evenly spread from 400 to 2500 nm,
     * or from 430 to 860 nm beside QuickBird. Only a named sensor has them.
     */
    public Optional<double[]> assumedWavelengths(int count) {
        return Optional.ofNullable(span).map(ends -> IntStream.range(0, count)
                .mapToDouble(band -> ends[0] + (ends[1] - ends[0]) * band / Math.max(1, count - 1))
                .toArray());
    }

    /**
     * Returns Pm for an HSI with these band centres, which need not be sorted. Its rows sum to 1.
     *
     * @throws InputException if one of the sensor's bands lies where the HSI has none
     */
    public Matrix response(double... wavelengths) {
        if (wavelengths.length == 0 || !Arrays.stream(wavelengths).allMatch(Double::isFinite)) {
            throw new InputException("each band of the HSI needs a finite wavelength");
        }
        return Matrix.ofRows(IntStream.range(0, bands())
                .mapToObj(band -> weights(band, wavelengths))
                .toArray(double[][]::new));
    }

    private double[] weights(int index, double[] wavelengths) {
        Band band = bands.get(index);
        double[] weights = Arrays.stream(wavelengths)
                .map(at -> at >= band.low && at <= band.high ? band.curve.applyAsDouble(at) : 0)
                .toArray();
        double sum = Arrays.stream(weights).sum();
        if (sum > 0) {
            return Arrays.stream(weights).map(weight -> weight / sum).toArray();
        }
        // A narrow band can fall between two of the HSI's centres, and the nearer then stands for it.
        double least = Arrays.stream(wavelengths).min().orElseThrow();
        double greatest = Arrays.stream(wavelengths).max().orElseThrow();
        List<Double> distances = Arrays.stream(wavelengths)
                .mapToObj(at -> Math.abs(at - (band.low + band.high) / 2))
                .toList();
        double nearest = Collections.min(distances);
        if (nearest > (greatest - least) / Math.max(1, wavelengths.length - 1)) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "band %d of the sensor spans %.6g to %.6g nm, but the HSI has no band there: its"
                            + " wavelengths run from %.6g to %.6g nm",
                    index + 1,
                    band.low,
                    band.high,
                    least,
                    greatest));
        }
        weights[distances.indexOf(nearest)] = 1;
        return weights;
    }
}
