package io.easap.core.stepsizes;

import io.easap.api.method.StepsizeRule;
import io.easap.testkit.StepsizeContract;
import java.util.List;
import org.junit.jupiter.api.Nested;

class StepsizeContractsTest {
    @Nested
    class OfLipschitz extends StepsizeContract {
        @Override
        protected StepsizeRule rule() {
            return new Lipschitz();
        }
    }

    @Nested
    class OfTrace extends StepsizeContract {
        @Override
        protected StepsizeRule rule() {
            return new Trace();
        }
    }

    @Nested
    class OfTracePlusK extends StepsizeContract {
        @Override
        protected StepsizeRule rule() {
            return new TracePlusK();
        }
    }

    @Nested
    class OfBacktracking extends StepsizeContract {
        @Override
        protected StepsizeRule rule() {
            return new Backtracking();
        }
    }

    @Nested
    class OfConstant extends StepsizeContract {
        @Override
        protected StepsizeRule rule() {
            return new Constant(5);
        }

        /** A constant τ promises descent only up to itself. */
        @Override
        protected List<Double> curvatures() {
            return List.of(0.0, 1e-9, 5.0);
        }
    }
}
