package io.easap.tensor.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.tensor.Tensor;
import java.util.List;
import org.junit.jupiter.api.Test;

class RelativeErrorTest {
    private final List<Matrix> model = List.of(Matrix.ofColumn(1, 2), Matrix.ofColumn(1, 2));
    private final Tensor complete = Tensor.wrap(new double[] {1, 2, 2, 1}, 2, 2);
    private final Tensor gapped = Tensor.wrap(new double[] {3, Double.NaN, 0, 4}, 2, 2);

    @Test
    void isTheSquaredShareOfTheObservedEntries() {
        assertThat(RelativeError.of(complete, model)).isCloseTo(9.0 / 10, within(1e-15));
        assertThat(RelativeError.of(gapped, model)).isCloseTo(8.0 / 25, within(1e-15));
        assertThat(RelativeError.across(List.of(complete, gapped), List.of(model, model)))
                .isCloseTo((0.9 + 0.32) / 2, within(1e-15));
    }

    @Test
    void isDefinedOnZeroData() {
        assertThat(RelativeError.of(Tensor.zeros(2, 2), List.of(Matrix.zeros(2, 1), Matrix.zeros(2, 1))))
                .isZero();
        assertThat(RelativeError.of(Tensor.zeros(2, 2), model)).isInfinite();
    }

    @Test
    void refusesFactorsOfAnotherShape() {
        assertThatThrownBy(() -> RelativeError.of(Tensor.zeros(2, 3), model))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("[2, 2]", "[2, 3]");
    }
}
