package io.easap.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GradientCheckerTest {
    private static double quartic(Matrix x) {
        return x.dot(x) * x.dot(x);
    }

    private static Matrix quarticGradient(Matrix x) {
        return Matrix.of(x.rows(), x.columns(), (i, j) -> 4 * x.dot(x) * x.get(i, j));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void findsAnEntryThatIsOffByATenthOfAPercent(double scale) {
        Matrix x = Matrix.of(3, 2, (i, j) -> scale * (i - 2.5 * j));
        Matrix gradient = quarticGradient(x);
        assertThat(GradientChecker.check(GradientCheckerTest::quartic, x, gradient)
                        .passes())
                .isTrue();

        double right = gradient.get(2, 1);
        gradient.set(2, 1, 1.001 * right);
        GradientChecker.Finding finding = GradientChecker.check(GradientCheckerTest::quartic, x, gradient);
        assertThat(finding.passes()).isFalse();
        assertThat(finding.estimated()).isCloseTo(right, withinPercentage(0.01));
        assertThat(finding.toString()).contains("(2, 1)");
    }

    @Test
    void acceptsTheZeroGradientAtAMinimumAndNowhereElse() {
        ToDoubleFunction<Matrix> value = x -> Math.exp(x.get(0, 0)) - x.get(0, 0);
        assertThat(GradientChecker.check(value, Matrix.ofColumn(0), Matrix.ofColumn(0))
                        .passes())
                .isTrue();
        assertThat(GradientChecker.check(value, Matrix.ofColumn(0.01), Matrix.ofColumn(0))
                        .passes())
                .isFalse();
    }

    @Test
    void shortensItsStepAtTheEdgeOfADomain() {
        ToDoubleFunction<Matrix> value = x -> Math.log(x.get(0, 0)) + x.get(1, 0);
        assertThat(GradientChecker.check(value, Matrix.ofColumn(1e-4, 1), Matrix.ofColumn(1e4, 1))
                        .passes())
                .isTrue();
    }

    @Test
    void nothingThatIsNotFinitePasses() {
        Matrix x = Matrix.ofColumn(1, 2);
        assertThat(GradientChecker.check(point -> Double.NaN, x, x).passes()).isFalse();
        for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThat(GradientChecker.check(GradientCheckerTest::quartic, x, Matrix.ofColumn(20, bad))
                            .passes())
                    .isFalse();
        }
        assertThatThrownBy(() -> GradientChecker.check(Matrix::norm, x, Matrix.zeros(1, 2)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("1×2", "2×1");
    }

    @Test
    void checksASmoothPartBlockByBlock() {
        Block a = new Block("a", 2, 1);
        Block b = new Block("b", 2, 1);
        SmoothPart rightOnlyInA = SmoothPart.of(
                List.of(a, b), at -> at.get(a).dot(at.get(b)), (at, block, out) -> out.copyFrom(at.get(b)));
        Point point = Point.zeros(List.of(a, b)).with(a, Matrix.ofColumn(1, 2)).with(b, Matrix.ofColumn(3, 5));
        assertThat(GradientChecker.check(rightOnlyInA, a, point).passes()).isTrue();
        assertThat(GradientChecker.check(rightOnlyInA, b, point).passes()).isFalse();
        assertThat(point.get(b).values()).containsExactly(3, 5);
    }
}
