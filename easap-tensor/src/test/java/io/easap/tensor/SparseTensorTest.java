package io.easap.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.easap.api.InputException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SparseTensorTest {
    private static int[] at(int... index) {
        return index;
    }

    @Test
    void repeatedIndicesAreAddedAndCounted() {
        SparseTensor tensor = SparseTensor.builder(2)
                .add(at(1, 2), 1)
                .add(at(0, 0), 5)
                .add(at(1, 2), 2)
                .add(at(1, 2), 4)
                .build();

        assertThat(tensor.shape()).containsExactly(2, 3);
        assertThat(tensor.toDense().values()).containsExactly(5, 0, 0, 0, 0, 7);
        assertThat(tensor.repeats()).isEqualTo(2);
        assertThat(tensor.stored()).isEqualTo(2);
        assertThat(tensor.squaredNorm()).isEqualTo(74);
    }

    @Test
    void unlistedEntriesAreZerosOrMissing() {
        SparseTensor zeros =
                SparseTensor.builder(2).add(at(0, 0), 3).add(at(1, 1), 0).build(2, 3);
        SparseTensor missing = zeros.withUnlistedMissing();

        assertThat(zeros.isComplete()).isTrue();
        assertThat(zeros.observed()).isEqualTo(6);
        assertThat(zeros.get(1, 0)).isZero();
        assertThat(missing.isComplete()).isFalse();
        assertThat(missing.observed()).isEqualTo(2);
        assertThat(missing.get(1, 0)).isNaN();
        assertThat(missing.get(1, 1)).isZero();
        assertThat(missing.fingerprint()).isNotEqualTo(zeros.fingerprint());
    }

    @Test
    void aListedNanIsMissingAmongZeros() {
        SparseTensor tensor = SparseTensor.builder(2)
                .add(at(0, 0), 3)
                .add(at(1, 1), Double.NaN)
                .build();

        assertThat(tensor.isComplete()).isFalse();
        assertThat(tensor.observed()).isEqualTo(3);
        assertThat(tensor.squaredNorm()).isEqualTo(9);
    }

    @Test
    void hugeShapesHoldWhatAMapHolds() {
        Random random = new Random(1);
        Map<List<Integer>, Double> expected = new HashMap<>();
        SparseTensor.Builder builder = SparseTensor.builder(4);
        for (int entry = 0; entry < 3000; entry++) {
            int[] index = random.ints(4, 0, 9).map(digit -> digit * 268_435_399).toArray();
            double value = random.nextGaussian();
            builder.add(index, value);
            expected.merge(Arrays.stream(index).boxed().toList(), value, Double::sum);
        }
        SparseTensor tensor = builder.build();
        Map<List<Integer>, Double> listed = new HashMap<>();
        tensor.forEach((index, value) -> listed.put(Arrays.stream(index).boxed().toList(), value));

        assertThat(listed).isEqualTo(expected);
        assertThat(tensor.repeats()).isEqualTo(3000 - expected.size());
        expected.forEach((index, value) -> assertThat(
                        tensor.get(index.stream().mapToInt(i -> i).toArray()))
                .isEqualTo(value));
        assertThat(tensor.observed()).isGreaterThan(1e37);
        assertThatThrownBy(tensor::toDense).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> tensor.open(1, 1)).hasMessageContaining("without gaps");
    }

    @Test
    void theFingerprintFollowsTheEntriesAndNotTheirOrder() {
        SparseTensor.Builder builder = SparseTensor.builder(2);
        long original = builder.add(at(0, 1), 1).add(at(1, 0), 2).build().fingerprint();

        assertThat(builder.add(at(1, 0), 2).add(at(0, 1), 1).build().fingerprint())
                .isEqualTo(original);
        assertThat(builder.add(at(0, 1), 2).add(at(1, 0), 1).build().fingerprint())
                .isNotEqualTo(original);
    }

    @Test
    void indicesCanTurnOutToCountFromOne() {
        SparseTensor tensor =
                SparseTensor.builder(2).add(at(1, 2), 4).countedFromOne().build();

        assertThat(tensor.toDense().values()).containsExactly(0, 4);
        assertThatThrownBy(SparseTensor.builder(2).add(at(0, 2), 4)::countedFromOne)
                .hasMessageContaining("an index is 0");
    }

    @Test
    void badInputIsNamed() {
        SparseTensor.Builder builder = SparseTensor.builder(2);

        assertThatThrownBy(() -> SparseTensor.builder(9)).hasMessageContaining("has 9");
        assertThatThrownBy(builder::build).hasMessageContaining("no entry");
        assertThatThrownBy(() -> builder.add(at(1, -1), 1)).hasMessageContaining("[1, -1]");
        assertThatThrownBy(() -> builder.add(at(1), 1)).hasMessageContaining("2 modes");
        assertThatThrownBy(() -> builder.add(at(1, 4), 1).build(2, 4)).hasMessageContaining("length of 5 in mode 2");
        assertThat(builder.build(2, 5).get(1, 4)).isEqualTo(1);
    }
}
