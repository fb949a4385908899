package io.easap.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.easap.io.LabelMatch.Side;
import io.easap.tensor.SparseTensor;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LabelMatchTest {
    private static final double NA = Double.NaN;

    private static Side rows(String... labels) {
        double[] values =
                IntStream.rangeClosed(1, labels.length).asDoubleStream().toArray();
        return new Side("y:1", LabelledArray.wrap(values, labels.length, 1).withLabels(0, List.of(labels)), 0);
    }

    @Test
    void ordersTheSecondByTheFirstAndLosesNoSlice() {
        LabelledArray other =
                LabelledArray.wrap(new double[] {1, 2, 3, 4, 5, 6}, 2, 3).withLabels(1, List.of("c", "x", "a"));
        LabelMatch match = LabelMatch.of(rows("a", "b", "c"), new Side("z:2", other, 1));
        assertThat(match.first().tensor().values()).containsExactly(1, 2, 3, NA);
        assertThat(match.second().tensor().values()).containsExactly(5, 6, NA, NA, 1, 2, 3, 4);
        assertThat(match.second().labels(1)).contains(List.of("a", "b", "c", "x"));
        assertThat(match.notes().toString()).contains("put into the order", "\"b\"", "\"x\"");
    }

    @Test
    void keepsASparseSideSparse() {
        SparseTensor counts = SparseTensor.builder(2)
                .add(new int[] {0, 0}, 7)
                .add(new int[] {1, 0}, 8)
                .build();
        LabelMatch match = LabelMatch.of(
                rows("a", "b", "c"), new Side("z:1", LabelledArray.of(counts).withLabels(0, List.of("c", "a")), 0));
        assertThat(match.second().data()).isInstanceOf(SparseTensor.class);
        assertThat(match.second().tensor().values()).containsExactly(8, 0, 7);
        assertThat(match.notes().toString()).contains("zeros");
    }

    @Test
    void leavesModesWithoutLabelsAlone() {
        Side bare = new Side("z:1", LabelledArray.wrap(new double[2], 2, 1), 0);
        assertThat(LabelMatch.of(rows("a"), bare).second()).isSameAs(bare.array());
    }

    @Test
    void refusesLabelsThatCannotBeMatched() {
        assertThatThrownBy(() -> LabelMatch.of(rows("a", "a"), rows("a"))).hasMessageContaining("positions 1 and 2");
        assertThatThrownBy(() -> LabelMatch.of(rows("a"), rows("b"))).hasMessageContaining("none in common");
    }
}
