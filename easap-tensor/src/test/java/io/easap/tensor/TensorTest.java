package io.easap.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.easap.api.InputException;
import io.easap.api.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TensorTest {
    @ParameterizedTest
    @CsvSource({"1, 1, 1, 1", "2, 3, 5, 7", "331, 7, 53, 3", "3, 601, 2, 10"})
    void buildsTheModelOfItsFactors(int rows, int columns, int tubes, int rank) {
        Random random = new Random(rank);
        List<Matrix> factors = IntStream.of(rows, columns, tubes)
                .mapToObj(length -> Matrix.of(length, rank, (i, r) -> random.nextInt(19) - 9))
                .toList();
        double[] expected = new double[rows * columns * tubes];
        for (int at = 0; at < expected.length; at++) {
            for (int r = 0; r < rank; r++) {
                expected[at] += factors.get(0).get(at % rows, r)
                        * factors.get(1).get(at / rows % columns, r)
                        * factors.get(2).get(at / rows / columns, r);
            }
        }
        Tensor model = Tensor.ofFactors(factors);
        assertThat(model.values()).isEqualTo(expected);
        assertThat(model.get(rows - 1, 0, tubes - 1)).isEqualTo(expected[rows - 1 + rows * columns * (tubes - 1)]);
    }

    @Test
    void sumsOverTheObservedEntriesAsTheyAreNow() {
        Tensor tensor = Tensor.zeros(3, 1667);
        Arrays.setAll(tensor.values(), at -> -at);
        double squares = 5000.0 * 5001 * 10001 / 6;
        assertThat(tensor.isComplete()).isTrue();
        assertThat(tensor.squaredNorm()).isEqualTo(squares);
        tensor.values()[5000] = Double.longBitsToDouble(-1);
        assertThat(tensor.isComplete()).isFalse();
        assertThat(tensor.squaredNorm()).isEqualTo(squares - 5000 * 5000);
        tensor.values()[0] = Double.NEGATIVE_INFINITY;
        assertThat(tensor.observed()).isEqualTo(5000);
        assertThat(tensor.squaredNorm()).isEqualTo(Double.POSITIVE_INFINITY);
    }

    @Test
    void theFingerprintSeesShapeOrderAndSignsButNotTheKindOfNaN() {
        assertThat(Stream.of(
                                Tensor.wrap(new double[] {1, 2, 3, 4}, 2, 2),
                                Tensor.wrap(new double[] {1, 2, 3, 4}, 4, 1),
                                Tensor.wrap(new double[] {2, 1, 3, 4}, 2, 2),
                                Tensor.wrap(new double[] {-1, -2, 3, 4}, 2, 2),
                                Tensor.wrap(new double[] {1, 2, 3, Double.NaN}, 2, 2))
                        .map(Tensor::fingerprint))
                .doesNotHaveDuplicates();
        assertThat(Tensor.wrap(new double[] {Double.NaN}, 1, 1).fingerprint())
                .isEqualTo(Tensor.wrap(new double[] {Double.longBitsToDouble(-2)}, 1, 1)
                        .fingerprint());
    }

    @Test
    void namesWhatDoesNotFit() {
        List<Matrix> factors = List.of(Matrix.zeros(2, 3), Matrix.zeros(4, 2));
        assertThatThrownBy(() -> Tensor.ofFactors(factors))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("4×2 matrix, but must be 4×3");
        assertThatThrownBy(() -> Tensor.zeros(2, 0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("2×0");
        assertThatThrownBy(() -> Tensor.zeros(2, 4).open(0, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("rank is 0");
        try (Contractions passes = Tensor.zeros(2, 2).open(2, 1)) {
            Matrix square = Matrix.identity(2);
            assertThatThrownBy(() -> passes.mttkrp(2, List.of(square, square), square))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("mode is 2");
            assertThatThrownBy(() -> passes.squaredResidual(List.of(square)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("2 modes");
        }
    }
}
