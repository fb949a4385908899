package io.easap.tensor.fusion;

import io.easap.api.Matrix;
import io.easap.tensor.Tensor;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** A scene of rectangular fields of four materials, and plain loops to judge estimates of it by. */
final class Scenes {
    static final int BANDS = 30;
    static final Matrix RESPONSE = Matrix.of(4, BANDS, (band, k) -> k / 7 == band ? 1.0 / 7 : 0);

    private Scenes() {}

    static Tensor draw(int rows, int columns) {
        Random random = new Random(5);
        double[] shares = random.doubles(4 * 64).toArray();
        Tensor scene = Tensor.zeros(rows, columns, BANDS);
        Arrays.setAll(scene.values(), at -> {
            int field = (at % rows / 7 + 8 * (at / rows % columns / 5)) % 64;
            int band = at / rows / columns;
            return IntStream.range(0, 4)
                    .mapToDouble(m -> shares[4 * field + m] * (0.1 + Math.exp(-Math.pow((band - 8 * m - 3) / 6.0, 2))))
                    .sum();
        });
        return scene;
    }

    static ImagePair degrade(Tensor scene) {
        return new Degradation(Blur.centred(4), 20, 30, 1).apply(scene, RESPONSE);
    }

    /** Returns the R-SNR over the entries that the estimate has. */
    static double snr(Tensor truth, Tensor estimate) {
        double signal = 0;
        double error = 0;
        for (int at = 0; at < truth.values().length; at++) {
            if (!Double.isNaN(estimate.values()[at])) {
                signal += Math.pow(truth.values()[at], 2);
                error += Math.pow(truth.values()[at] - estimate.values()[at], 2);
            }
        }
        return 10 * Math.log10(signal / error);
    }

    interface Edit {
        double at(int row, int column, int band, double value);
    }

    static Tensor edited(Tensor image, Edit edit) {
        int[] shape = image.shape();
        Tensor copy = Tensor.zeros(shape);
        Arrays.setAll(
                copy.values(),
                at -> edit.at(at % shape[0], at / shape[0] % shape[1], at / shape[0] / shape[1], image.values()[at]));
        return copy;
    }

    static ImagePair edited(ImagePair pair, Edit hsi, Edit msi) {
        return ImagePair.of(edited(pair.hsi(), hsi), edited(pair.msi(), msi), pair.p1(), pair.p2())
                .withResponse(pair.response().orElseThrow());
    }
}
