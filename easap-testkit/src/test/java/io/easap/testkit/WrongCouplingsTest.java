package io.easap.testkit;

import static io.easap.testkit.WrongPenaltiesTest.fails;

import io.easap.api.Block;
import io.easap.api.Coupling;
import io.easap.api.Matrix;
import io.easap.api.SmoothCoupling;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Variants of {@code ‖A − B‖²} with one fault each, which the contract must report. */
class WrongCouplingsTest {
    private enum Fault {
        NONE,
        PROX_IGNORES_INDEX,
        PROX_WRITES_ARGUMENT,
        GRADIENT_IGNORES_INDEX,
        LIPSCHITZ_OF_ONE_BLOCK,
        VALUE_HAS_A_CONSTANT
    }

    private record Spring(Fault fault) implements SmoothCoupling {
        @Override
        public double value(List<Matrix> arguments) {
            return Math.pow(arguments.get(0).distance(arguments.get(1)), 2)
                    + (fault == Fault.VALUE_HAS_A_CONSTANT ? 1 : 0);
        }

        @Override
        public void prox(int index, List<Matrix> arguments, Matrix v, double step, Matrix out) {
            out.copyFrom(v);
            out.add(2 * step, arguments.get(fault == Fault.PROX_IGNORES_INDEX ? 1 : 1 - index));
            out.scale(1 / (1 + 2 * step));
            if (fault == Fault.PROX_WRITES_ARGUMENT) {
                arguments.get(index).copyFrom(out);
            }
        }

        @Override
        public void gradient(int index, List<Matrix> arguments, Matrix out) {
            out.copyFrom(arguments.get(0));
            out.add(-1, arguments.get(1));
            out.scale(index == 0 || fault == Fault.GRADIENT_IGNORES_INDEX ? 2 : -2);
        }

        @Override
        public double lipschitz() {
            return fault == Fault.LIPSCHITZ_OF_ONE_BLOCK ? 2 : 4;
        }

        @Override
        public boolean isQuadratic() {
            return true;
        }
    }

    private abstract static class SpringContract extends CouplingContract {
        @Override
        protected List<Block> blocks() {
            return List.of(new Block("a", 3, 2), new Block("b", 3, 2));
        }
    }

    private static CouplingContract contract(Fault fault) {
        return new SpringContract() {
            @Override
            protected Coupling coupling() {
                return new Spring(fault);
            }

            @Override
            protected List<Double> scales() {
                return List.of(1.0);
            }
        };
    }

    @Nested
    class TheRightSpringPasses extends SpringContract {
        @Override
        protected Coupling coupling() {
            return new Spring(Fault.NONE);
        }
    }

    @Test
    void aWrongProx() {
        fails(contract(Fault.PROX_IGNORES_INDEX)::proxMinimises, "in block b, the prox does not minimise");
        fails(contract(Fault.PROX_WRITES_ARGUMENT)::proxWritesOnlyItsOutput, "wrote to its arguments");
    }

    @Test
    void falseDeclarations() {
        fails(contract(Fault.GRADIENT_IGNORES_INDEX).declarationsAreTrue(), "finite differences");
        fails(contract(Fault.LIPSCHITZ_OF_ONE_BLOCK).declarationsAreTrue(), "Lipschitz constant");
        fails(contract(Fault.VALUE_HAS_A_CONSTANT).declarationsAreTrue(), "declared quadratic");
    }
}
