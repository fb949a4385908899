package io.easap.tensor.fusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.easap.tensor.Tensor;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ScoresTest {
    private static final Tensor REFERENCE =
            Scenes.edited(Tensor.zeros(14, 13, 3), (i, j, k, zero) -> 2 + Math.sin(0.7 * i + k) * Math.cos(0.4 * j));
    private static final Tensor ESTIMATE =
            Scenes.edited(REFERENCE, (i, j, k, value) -> 0.95 * value + 0.2 * Math.sin(i * j + 2 * k));

    /** The values are NumPy's and SciPy's, with the SSIM's moments from scipy.ndimage.gaussian_filter. */
    @Test
    void agreesWithNumPy() {
        Scores scores = Scores.of(REFERENCE, ESTIMATE, 4);
        assertThat(new double[] {scores.rsnr(), scores.ssim(), scores.cc(), scores.rmse(), scores.sam(), scores.ergas()
                })
                .containsExactly(
                        new double[] {
                            21.3947049953, 0.9447646176, 0.9576892503, 0.1743364823, 0.0747537050, 2.1941428381
                        },
                        within(1e-9));
    }

    @Test
    void anExactEstimateIsIdeal() {
        Scores scores = Scores.of(REFERENCE, REFERENCE, 4);
        assertThat(scores.rsnr()).isEqualTo(Double.POSITIVE_INFINITY);
        assertThat(new double[] {scores.ssim(), scores.cc(), scores.rmse(), scores.sam(), scores.ergas()})
                .containsExactly(new double[] {1, 1, 0, 0, 0}, within(1e-12));
    }

    @Test
    void zeroSpectraAndConstantBandsGiveNoNaN() {
        // The spectra are (0, 0), (1, 0) and (2, 0) in the reference, and (0, 0), (1, 1) and (0, 0) in the estimate.
        Tensor reference = Tensor.wrap(new double[] {0, 1, 2, 0, 0, 0}, 3, 1, 2);
        Scores scores = Scores.of(reference, Tensor.wrap(new double[] {0, 1, 0, 0, 1, 0}, 3, 1, 2), 2);
        assertThat(scores.rsnr()).isZero();
        assertThat(scores.cc()).isCloseTo(0, within(1e-15));
        assertThat(scores.sam()).isCloseTo(3 * Math.PI / 8, within(1e-12));
        assertThat(scores.ergas()).isCloseTo(50 * Math.sqrt(4 / 3.0), within(1e-12));
        assertThat(scores.ssim()).isBetween(0.0, 1.0);
        assertThat(Scores.of(Tensor.zeros(3, 1, 2), Tensor.zeros(3, 1, 2), 2))
                .isEqualTo(new Scores(Double.POSITIVE_INFINITY, 1, 1, 0, 0, 0));
    }

    @Test
    void missingEntriesAreLeftOut() {
        Tensor holed = Scenes.edited(ESTIMATE, (i, j, k, value) -> k == 2 ? Double.NaN : value);
        Tensor twoBands = Tensor.wrap(Arrays.copyOf(REFERENCE.values(), 364), 14, 13, 2);
        assertThat(Scores.of(REFERENCE, holed, 4))
                .isEqualTo(Scores.of(twoBands, Tensor.wrap(Arrays.copyOf(ESTIMATE.values(), 364), 14, 13, 2), 4));
        assertThatThrownBy(() -> Scores.of(REFERENCE, twoBands, 4)).hasMessageContainingAll("14×13×3", "14×13×2");
    }
}
