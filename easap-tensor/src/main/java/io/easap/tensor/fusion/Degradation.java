package io.easap.tensor.fusion;

import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.tensor.Tensor;
import io.easap.tensor.fusion.internal.Cube;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;

/**
 * Makes an HSI and an MSI from a scene, so that a fusion can be scored against it.
 *
 * @param hsiSnr the HSI's mean square over that of its white Gaussian noise, in dB; infinite for no noise
 * @param msiSnr the same of the MSI
 */
public record Degradation(Blur blur, double hsiSnr, double msiSnr, long seed) {
    public Degradation {
        if (!(hsiSnr >= -100 && msiSnr >= -100)) {
            throw new InputException("the SNRs are " + hsiSnr + " and " + msiSnr + " dB, but must be at least -100");
        }
    }

    /** Returns the paper's protocol: its blur at ratio 4, 20 dB on the HSI and 30 dB on the MSI. */
    public static Degradation paper(long seed) {
        return new Degradation(Blur.paper(4), 20, 30, seed);
    }

    /** Degrades a scene with this Pm. An entry to which a NaN of the scene would contribute is NaN. */
    public ImagePair apply(Tensor scene, Matrix response) {
        Cube sharp = Cube.of("the scene", scene);
        int rows = (int) (sharp.rows() / blur.ratio());
        int columns = (int) (sharp.columns() / blur.ratio());
        if (rows == 0 || columns == 0) {
            throw new InputException(
                    "the scene is " + sharp + ", but each side must be at least the ratio " + blur.ratio());
        }
        if (response.columns() != sharp.bands()) {
            throw new InputException(
                    "the scene is " + sharp + ", so pm needs " + sharp.bands() + " columns, but it is a " + response);
        }
        Matrix p1 = blur.matrix(rows, sharp.rows());
        Matrix p2 = blur.matrix(columns, sharp.columns());
        Matrix right = response.transpose();
        Cube hsi = observe(sharp, image -> image.resample(p1, p2));
        Cube msi = observe(sharp, image -> image.times(right));
        Random random = new Random(seed);
        addNoise(hsi, hsiSnr, random);
        addNoise(msi, msiSnr, random);
        return ImagePair.of(hsi.tensor(), msi.tensor(), p1, p2).withResponse(response);
    }

    /** A plain product would spread each NaN through the operator's zeros too. */
    private static Cube observe(Cube scene, UnaryOperator<Cube> operator) {
        if (scene.pixels().isFinite()) {
            return operator.apply(scene);
        }
        double[] given = scene.pixels().values();
        Cube part = scene.copy();
        Arrays.setAll(part.pixels().values(), at -> Double.isNaN(given[at]) ? 1 : 0);
        double[] touched = operator.apply(part).pixels().values();
        Arrays.setAll(part.pixels().values(), at -> Double.isNaN(given[at]) ? 0 : given[at]);
        Cube seen = operator.apply(part);
        double[] values = seen.pixels().values();
        Arrays.setAll(values, at -> touched[at] == 0 ? values[at] : Double.NaN);
        return seen;
    }

    private static void addNoise(Cube image, double snr, Random random) {
        Tensor tensor = image.tensor();
        double deviation = Math.sqrt(tensor.squaredNorm() / Math.max(1, tensor.observed())) * Math.pow(10, -snr / 20);
        double[] values = tensor.values();
        for (int at = 0; at < values.length; at++) {
            values[at] += deviation * random.nextGaussian();
        }
    }
}
