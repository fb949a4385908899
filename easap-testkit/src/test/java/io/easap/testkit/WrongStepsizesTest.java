package io.easap.testkit;

import static io.easap.testkit.WrongPenaltiesTest.fails;

import io.easap.api.method.StepsizeRule;
import java.util.function.Supplier;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Each rule here has one fault, which the contract must report. */
class WrongStepsizesTest {
    private static StepsizeContract contract(Supplier<StepsizeRule> rule) {
        return new StepsizeContract() {
            @Override
            protected StepsizeRule rule() {
                return rule.get();
            }
        };
    }

    /** A τ that never falls, which is right as long as its state is kept where it belongs. */
    private static StepsizeRule.Stepsize rising(double[] tau) {
        return step -> {
            tau[0] = Math.max(tau[0] * 1.01, 1e-12);
            while (!step.descends(tau[0])) {
                tau[0] *= 2;
            }
            return tau[0];
        };
    }

    @Nested
    class TheRightRulePasses extends StepsizeContract {
        @Override
        protected StepsizeRule rule() {
            return memory -> rising(memory.slot("tau", 1));
        }
    }

    @Test
    void aStepLengthInPlaceOfItsInverse() {
        fails(contract(() -> memory -> step -> 1 / step.lipschitz().orElse(1))::stepsDescend, "τ is 1.0E-6");
    }

    @Test
    void aRuleThatNeedsCurvature() {
        StepsizeContract contract =
                contract(() -> memory -> step -> 2 * step.lipschitz().orElseThrow());
        fails(contract::stepsDescend, "τ is 0.0");
        fails(contract::copesWithoutALipschitzConstant, "throw an InputException");
    }

    @Test
    void stateThatAllBlocksShare() {
        Supplier<StepsizeRule> rule = () -> {
            double[] shared = new double[1];
            return memory -> rising(shared);
        };
        fails(contract(rule)::blocksShareNoState, "changed τ");
    }

    @Test
    void stateThatACheckpointWouldLose() {
        fails(contract(() -> memory -> rising(new double[1]))::resumesFromItsMemory, "Memory's slots");
    }
}
