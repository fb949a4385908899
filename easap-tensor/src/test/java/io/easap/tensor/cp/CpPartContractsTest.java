package io.easap.tensor.cp;

import io.easap.api.SmoothPart;
import io.easap.tensor.Tensor;
import io.easap.testkit.SmoothPartContract;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Nested;

class CpPartContractsTest {
    private static SmoothPart randomPart(double missing, int... shape) {
        Random random = new Random(5);
        Tensor data = Tensor.zeros(shape);
        Arrays.setAll(data.values(), at -> random.nextDouble() < missing ? Double.NaN : random.nextGaussian());
        return CpPart.of("x", data, 3, 0.7);
    }

    @Nested
    class OfAMatrix extends SmoothPartContract {
        @Override
        protected SmoothPart part() {
            return randomPart(0, 5, 2);
        }
    }

    @Nested
    class OfACompleteTensor extends SmoothPartContract {
        @Override
        protected SmoothPart part() {
            return randomPart(0, 4, 3, 2, 5);
        }
    }

    @Nested
    class OfATensorWithMissingEntries extends SmoothPartContract {
        @Override
        protected SmoothPart part() {
            return randomPart(0.3, 5, 4, 3);
        }
    }
}
