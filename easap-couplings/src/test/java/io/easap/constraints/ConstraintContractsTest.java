package io.easap.constraints;

import io.easap.api.Penalty;
import io.easap.testkit.PenaltyContract;
import org.junit.jupiter.api.Nested;

class ConstraintContractsTest {
    @Nested
    class OfNonnegative extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new Nonnegative();
        }
    }

    @Nested
    class OfBox extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new Box(-0.5, 0.25);
        }
    }

    @Nested
    class OfBoxOpenAbove extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new Box(1, Double.POSITIVE_INFINITY);
        }
    }

    @Nested
    class OfSimplexOnColumns extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new Simplex();
        }
    }

    @Nested
    class OfSimplexOnRows extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new Simplex(Along.ROWS);
        }
    }

    @Nested
    class OfBall extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new Ball(1.5);
        }
    }

    @Nested
    class OfUnitColumns extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new UnitColumns();
        }
    }

    @Nested
    class OfOrthonormal extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new Orthonormal();
        }
    }

    @Nested
    class OfRidge extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new Ridge();
        }
    }

    @Nested
    class OfL1 extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new L1();
        }
    }

    @Nested
    class OfL0 extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new L0(2);
        }
    }

    @Nested
    class OfGroupSparsityOnRows extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new GroupSparsity();
        }
    }

    @Nested
    class OfGroupSparsityOnColumns extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new GroupSparsity(Along.COLUMNS);
        }
    }

    @Nested
    class OfSmoothness extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new Smoothness();
        }
    }

    @Nested
    class OfTotalVariation extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new TotalVariation();
        }
    }

    @Nested
    class OfIncreasing extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new Monotone();
        }
    }

    @Nested
    class OfDecreasing extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new Monotone(Monotone.Direction.DECREASING);
        }
    }

    @Nested
    class OfUnimodal extends PenaltyContract {
        @Override
        protected Penalty penalty() {
            return new Unimodal();
        }
    }
}
