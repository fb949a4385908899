package io.easap.couplings;

import io.easap.api.Block;
import io.easap.api.Coupling;
import io.easap.api.Penalty;
import io.easap.testkit.CouplingContract;
import io.easap.testkit.PenaltyContract;
import java.util.List;
import org.junit.jupiter.api.Nested;

class CouplingContractsTest {
    @Nested
    class OfGauss extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new Gauss();
        }
    }

    @Nested
    class OfLaplacian extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new Laplacian();
        }
    }

    @Nested
    class OfMaxNorm extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new MaxNorm();
        }
    }

    @Nested
    class OfLpNearZero extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new Lp(0.05);
        }
    }

    @Nested
    class OfLpNearOne extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new Lp(0.9);
        }
    }

    @Nested
    class OfEqual extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new Equal();
        }
    }

    @Nested
    class OfJointGaussOnRows extends CouplingContract {
        @Override
        protected Coupling coupling() {
            return new JointGauss(JointGaussTest.definite(5));
        }

        @Override
        protected List<Block> blocks() {
            return JointGaussTest.BLOCKS;
        }
    }

    @Nested
    class OfJointGaussOnEntries extends CouplingContract {
        @Override
        protected Coupling coupling() {
            return new JointGauss(JointGaussTest.definite(10));
        }

        @Override
        protected List<Block> blocks() {
            return JointGaussTest.BLOCKS;
        }
    }
}
