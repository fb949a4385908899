package io.easap.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.SmoothPenalty;
import io.easap.api.Trait;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Each penalty here has one fault, which the contract must report. */
class WrongPenaltiesTest {
    private static final DoubleBinaryOperator SOFT = (v, step) -> Math.copySign(Math.max(0, Math.abs(v) - step), v);

    private static class Entrywise implements Penalty {
        private final DoubleUnaryOperator value;
        private final DoubleBinaryOperator prox;
        private final Set<Trait> traits;

        Entrywise(DoubleUnaryOperator value, DoubleBinaryOperator prox, Trait... traits) {
            this.value = value;
            this.prox = prox;
            this.traits = Set.of(traits);
        }

        @Override
        public double value(Matrix x) {
            return Arrays.stream(x.values()).map(value).sum();
        }

        @Override
        public void prox(Matrix v, double step, Matrix out) {
            Arrays.setAll(out.values(), i -> prox.applyAsDouble(v.values()[i], step));
        }

        @Override
        public Set<Trait> traits() {
            return traits;
        }
    }

    /** {@code (x − centre)²}, with a gradient and a Lipschitz constant as given. */
    private static final class Square extends Entrywise implements SmoothPenalty {
        private final DoubleUnaryOperator slope;
        private final double lipschitz;

        Square(double centre, DoubleUnaryOperator slope, double lipschitz, Trait... traits) {
            super(x -> (x - centre) * (x - centre), (v, step) -> (v + 2 * step * centre) / (1 + 2 * step), traits);
            this.slope = slope;
            this.lipschitz = lipschitz;
        }

        @Override
        public void gradient(Matrix x, Matrix out) {
            Arrays.setAll(out.values(), i -> slope.applyAsDouble(x.values()[i]));
        }

        @Override
        public double lipschitz() {
            return lipschitz;
        }
    }

    private static PenaltyContract contract(Penalty penalty) {
        return new PenaltyContract() {
            @Override
            protected Penalty penalty() {
                return penalty;
            }
        };
    }

    static void fails(Runnable test, String message) {
        assertThatThrownBy(test::run).isInstanceOf(AssertionError.class).hasMessageContaining(message);
    }

    static void fails(List<DynamicTest> tests, String message) {
        assertThatThrownBy(() -> {
                    for (DynamicTest test : tests) {
                        test.getExecutable().execute();
                    }
                })
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(message);
    }

    private static void declaresFalsely(Penalty penalty, String message) {
        fails(contract(penalty).declarationsAreTrue(), message);
    }

    @Nested
    class TheRightSquarePasses extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new Square(0, x -> 2 * x, 2, Trait.CONVEX, Trait.SEPARABLE, Trait.QUADRATIC);
        }
    }

    @Test
    void aValueThatIsTenPercentOffItsProx() {
        PenaltyContract contract = contract(new Entrywise(x -> 1.1 * Math.abs(x), SOFT));
        fails(contract::proxMinimises, "does not minimise");
        fails(contract::valueAgreesWithProxUnderShiftsAndWeights, "does not minimise");
    }

    @Test
    void aProxThatIgnoresItsStep() {
        fails(contract(new Entrywise(Math::abs, (v, step) -> SOFT.applyAsDouble(v, 1)))::proxMinimises, "is better");
    }

    @Test
    void aMinimumThatIsOnlyLocal() {
        // Counting nonzeros has the threshold √(2·step).
        Penalty count = new Entrywise(x -> x == 0 ? 0 : 1, (v, step) -> v * v > step ? v : 0);
        fails(contract(count)::proxMinimises, "is better");
    }

    @Test
    void aThresholdThatDependsOnUnits() {
        Penalty flushing = new Entrywise(Math::abs, (v, step) -> Math.abs(v) < 1e-8 ? 0 : SOFT.applyAsDouble(v, step));
        fails(contract(flushing)::proxMinimises, "is better");
    }

    @Test
    void anIndicatorThatRejectsItsOwnProjection() {
        Penalty positive = new Entrywise(x -> x > 0 ? 0 : Double.POSITIVE_INFINITY, (v, step) -> Math.max(0, v));
        fails(contract(positive)::proxMinimises, "Infinity at the prox's own answer");
    }

    @Test
    void aProjectionThatIsFeasibleButNotNearest() {
        Penalty mirror = new Entrywise(x -> x >= 0 ? 0 : Double.POSITIVE_INFINITY, (v, step) -> Math.abs(v));
        fails(contract(mirror)::valueAgreesWithProxUnderShiftsAndWeights, "is better");
    }

    private static Penalty withProx(BiConsumer<Matrix, Matrix> prox, Trait... traits) {
        return new Entrywise(x -> 0, SOFT, traits) {
            @Override
            public void prox(Matrix v, double step, Matrix out) {
                prox.accept(v, out);
            }
        };
    }

    @Test
    void aProxThatMisusesItsMatrices() {
        fails(contract(withProx((v, out) -> out.add(1, v)))::proxWritesOnlyItsOutput, "must overwrite every entry");
        fails(contract(withProx((v, out) -> v.scale(2)))::proxWritesOnlyItsOutput, "wrote to its input");
    }

    @Test
    void aProxThatWorksOnOneThreadOnly() {
        Thread owner = Thread.currentThread();
        Penalty bound = new Entrywise(Math::abs, (v, step) -> Thread.currentThread() == owner ? v : 0);
        fails(contract(bound)::servesSeveralThreads, "several threads");
    }

    @Test
    void falseTraits() {
        declaresFalsely(
                new Entrywise(x -> x == 0 ? 0 : 1, (v, step) -> v * v > 2 * step ? v : 0, Trait.CONVEX), "CONVEX");
        declaresFalsely(new Entrywise(Math::abs, SOFT, Trait.INDICATOR), "INDICATOR");
        declaresFalsely(new Entrywise(Math::abs, SOFT, Trait.EQUALITY), "EQUALITY");
        declaresFalsely(new Entrywise(Math::abs, SOFT, Trait.QUADRATIC), "no SmoothPenalty");
        declaresFalsely(new Square(1, x -> 2 * (x - 1), 2, Trait.QUADRATIC), "declared quadratic");
        BiConsumer<Matrix, Matrix> onTheWhole = (v, out) -> Arrays.fill(out.values(), v.norm());
        declaresFalsely(withProx(onTheWhole, Trait.COLUMNWISE), "COLUMNWISE");
        BiConsumer<Matrix, Matrix> onColumns = (v, out) -> Arrays.setAll(out.values(), i -> v.get(0, i / v.rows()));
        declaresFalsely(withProx(onColumns, Trait.SEPARABLE), "SEPARABLE");
    }

    @Test
    void aWrongGradientOrLipschitzConstant() {
        declaresFalsely(new Square(0, x -> x, 2), "finite differences");
        declaresFalsely(new Square(0, x -> 2 * x, 1.99), "Lipschitz constant");
    }

    @Test
    void aPenaltyThatRefusesEveryShapeDoesNotPassUntested() {
        Penalty choosy = new Entrywise(Math::abs, SOFT) {
            @Override
            public void checkShape(int rows, int columns) {
                throw new InputException("needs 100 rows");
            }
        };
        fails(contract(choosy)::proxMinimises, "override shapes()");
    }
}
