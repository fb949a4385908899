package io.easap.tensor.cp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.easap.api.Block;
import io.easap.api.Matrix;
import io.easap.api.Options;
import io.easap.api.Result;
import io.easap.api.Stop;
import io.easap.constraints.Nonnegative;
import io.easap.core.Solver;
import io.easap.couplings.Gauss;
import io.easap.tensor.SparseTensor;
import io.easap.tensor.Tensor;
import io.easap.tensor.TensorData;
import java.util.List;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparseFitTest {
    private final Random random = new Random(5);

    private Matrix factor(int rows, double filled) {
        return Matrix.of(rows, 3, (i, r) -> random.nextDouble() < filled ? 0.5 + random.nextDouble() : 0);
    }

    private static SparseTensor listing(Tensor dense, DoublePredicate listed) {
        int[] shape = dense.shape();
        SparseTensor.Builder builder = SparseTensor.builder(3);
        for (int at = 0; at < dense.values().length; at++) {
            if (listed.test(dense.values()[at])) {
                int[] index = {at % shape[0], at / shape[0] % shape[1], at / shape[0] / shape[1]};
                builder.add(index, dense.values()[at]);
            }
        }
        return builder.build(shape);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sparseCoupledWithDenseFitsAsTwoDenseSetsDo(boolean missing) {
        Matrix shared = factor(10, 0.7);
        Tensor y = Tensor.ofFactors(List.of(factor(14, 0.5), factor(12, 0.5), shared));
        Tensor z = Tensor.ofFactors(List.of(shared, factor(8, 1)));
        SparseTensor listed = listing(y, value -> (missing || value > 0) && random.nextDouble() < 0.8);
        SparseTensor sparse = missing ? listed.withUnlistedMissing() : listed;
        List<Matrix> startY = List.of(factor(14, 1), factor(12, 1), factor(10, 1));
        List<Matrix> startZ = List.of(factor(10, 1), factor(8, 1));
        Function<TensorData, Result> fit = data -> CoupledCp.ofRank(3)
                .data(DataSet.of("y", data).withStart(startY))
                .data(DataSet.of("z", z).withStart(startZ))
                .couple("y:3", "z:1", new Gauss(), 2)
                .constrain("y:1", new Nonnegative())
                .fit(Solver.defaults().withOptions(Options.defaults().withMaxIterations(10)))
                .result();

        Result actual = fit.apply(sparse);
        Result expected = fit.apply(sparse.toDense());

        assertThat(actual.objective()).isCloseTo(expected.objective(), withinPercentage(1e-7));
        for (Block block : expected.point().blocks()) {
            assertThat(actual.get(block).distance(expected.get(block)))
                    .isLessThan(1e-9 * expected.get(block).norm());
        }
    }

    @Test
    void unlistedEntriesAreCompleted() {
        Tensor truth = Tensor.ofFactors(List.of(factor(25, 0.7), factor(20, 0.7), factor(15, 0.7)));
        SparseTensor seen = listing(truth, value -> random.nextDouble() < 0.2).withUnlistedMissing();

        Tensor completed =
                Tensor.ofFactors(CoupledCp.ofRank(3).data("x", seen).fit().factors("x"));

        assertThat(completed.values()).containsExactly(truth.values(), within(1e-5));
    }

    @Test
    void sparseFactorsAreFittedExactly() {
        Tensor truth = Tensor.ofFactors(List.of(factor(40, 0.2), factor(30, 0.2), factor(30, 0.2)));

        CpFit fit = CoupledCp.ofRank(3)
                .data("x", listing(truth, value -> value != 0))
                .fit();

        assertThat(fit.result().stop()).isEqualTo(Stop.CONVERGED);
        assertThat(Tensor.ofFactors(fit.factors("x")).values()).containsExactly(truth.values(), within(1e-7));
    }
}
