package io.easap.testkit;

import static io.easap.testkit.WrongPenaltiesTest.fails;

import io.easap.api.Block;
import io.easap.api.Matrix;
import io.easap.api.PartialFunction;
import io.easap.api.Quadratic;
import io.easap.api.SmoothPart;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Variants of {@code ½‖a·b − 1‖²}, for numbers a and b, with one fault each, which the contract must report. */
class WrongSmoothPartsTest {
    private static final List<Block> BLOCKS = List.of(new Block("a", 1, 1), new Block("b", 1, 1));

    private enum Fault {
        NONE,
        GRADIENT_OF_WRONG_SIGN,
        CONSTANT_IN_ONE_BLOCK,
        LIPSCHITZ_TOO_SMALL,
        GRAM_HALVED,
        STALE_CACHE,
        WRITES_TO_POINT
    }

    private record Partial(double other, double constant, Fault fault) implements Quadratic {
        @Override
        public double value(Matrix x) {
            return Math.pow(x.get(0, 0) * other - 1, 2) / 2 + constant;
        }

        @Override
        public void gradient(Matrix x, Matrix out) {
            out.set(0, 0, (x.get(0, 0) * other - 1) * (fault == Fault.GRADIENT_OF_WRONG_SIGN ? -other : other));
        }

        @Override
        public OptionalDouble lipschitz() {
            return OptionalDouble.of(other * other * (fault == Fault.LIPSCHITZ_TOO_SMALL ? 0.99 : 1));
        }

        @Override
        public Matrix grams() {
            return Matrix.ofColumn(other * other / (fault == Fault.GRAM_HALVED ? 2 : 1));
        }
    }

    private record Product(List<Block> blocks, Fault fault) implements SmoothPart {
        @Override
        public Evaluator open(int threads) {
            Map<Block, PartialFunction> cache = new HashMap<>();
            return (block, point) -> {
                int index = blocks.indexOf(block);
                if (fault != Fault.STALE_CACHE) {
                    cache.clear();
                }
                if (fault == Fault.WRITES_TO_POINT) {
                    point.get(block).scale(2);
                }
                double other = point.get(blocks.get(1 - index)).get(0, 0);
                return cache.computeIfAbsent(
                        block, unused -> new Partial(other, fault == Fault.CONSTANT_IN_ONE_BLOCK ? index : 0, fault));
            };
        }
    }

    private static SmoothPartContract contract(Fault fault) {
        return new SmoothPartContract() {
            @Override
            protected SmoothPart part() {
                return new Product(BLOCKS, fault);
            }
        };
    }

    @Nested
    class TheRightProductPasses extends SmoothPartContract {
        @Override
        protected SmoothPart part() {
            return new Product(BLOCKS, Fault.NONE);
        }
    }

    @Test
    void wrongMathematics() {
        fails(contract(Fault.GRADIENT_OF_WRONG_SIGN)::gradientMatchesFiniteDifferences, "finite differences");
        fails(contract(Fault.CONSTANT_IN_ONE_BLOCK)::partialsDescribeOneFunction, "not that in block a");
        fails(contract(Fault.LIPSCHITZ_TOO_SMALL)::constantsBoundTheCurvature, "Lipschitz constant");
        fails(contract(Fault.GRAM_HALVED)::quadraticsMatchTheirMatrices, "X·G − M");
    }

    @Test
    void wrongHandlingOfState() {
        fails(contract(Fault.STALE_CACHE)::answersDependOnThePointAlone, "a used evaluator");
        fails(contract(Fault.WRITES_TO_POINT)::constantsBoundTheCurvature, "wrote to the point");
    }
}
