package io.easap.couplings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.easap.api.Block;
import io.easap.api.Coupling;
import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.api.Tie;
import io.easap.internal.kernel.Products;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JointGaussTest {
    static final List<Block> BLOCKS = List.of(new Block("a", 3, 2), new Block("b", 2, 2));

    private final Random random = new Random(2);
    private final List<Matrix> arguments = BLOCKS.stream()
            .map(block -> Matrix.of(block.rows(), block.columns(), (i, j) -> random.nextGaussian()))
            .toList();

    static Matrix definite(int size) {
        Random random = new Random(size);
        Matrix root = Matrix.of(size + 1, size, (i, j) -> random.nextGaussian());
        return Products.transposeTimes(root, root);
    }

    private Matrix prox(Coupling coupling, int index, double step) {
        Matrix out = BLOCKS.get(index).zeros();
        coupling.prox(index, arguments, arguments.get(index), step, out);
        return out;
    }

    @Test
    void vecRunsDownTheColumnsOfTheStack() {
        Matrix a = arguments.get(0);
        Matrix b = arguments.get(1);
        double[] z =
                Matrix.of(5, 2, (i, j) -> i < 3 ? a.get(i, j) : b.get(i - 3, j)).values();
        Matrix q = definite(10);
        double expected = q.dot(Matrix.of(10, 10, (i, j) -> z[i] * z[j]));
        assertThat(new JointGauss(q).value(arguments)).isCloseTo(expected, within(1e-11));
    }

    @Test
    void theFormOnRowsIsThatOnEntriesWithQRepeated() {
        Matrix q = definite(5);
        JointGauss onRows = new JointGauss(q);
        JointGauss onEntries = new JointGauss(Matrix.of(10, 10, (i, j) -> i / 5 == j / 5 ? q.get(i % 5, j % 5) : 0));
        assertThat(onRows.value(arguments)).isCloseTo(onEntries.value(arguments), within(1e-11));
        for (int index = 0; index < 2; index++) {
            assertThat(prox(onRows, index, 0.3).distance(prox(onEntries, index, 0.3)))
                    .isLessThan(1e-12);
        }
    }

    @ParameterizedTest
    @CsvSource({"5, 0", "5, 1", "10, 0", "10, 1"})
    void proxIsStationary(int size, int index) {
        JointGauss coupling = new JointGauss(definite(size));
        for (double step : new double[] {1e-3, 1, 1e3}) {
            List<Matrix> moved = new ArrayList<>(arguments);
            moved.set(index, prox(coupling, index, step));
            Matrix v = BLOCKS.get(index).zeros();
            coupling.gradient(index, moved, v);
            v.scale(step);
            v.add(1, moved.get(index));
            assertThat(v.distance(arguments.get(index))).isLessThan(1e-12 * (1 + step));
        }
    }

    @Test
    void aSemidefiniteQWithASkewPartGivesGauss() {
        JointGauss coupling = new JointGauss(Matrix.ofRows(new double[] {1, -2}, new double[] {0, 1}));
        List<Matrix> pair = List.of(Matrix.ofColumn(5), Matrix.ofColumn(2));
        Matrix out = Matrix.zeros(1, 1);
        coupling.prox(0, pair, pair.get(0), 1, out);
        assertThat(coupling.value(pair)).isEqualTo(9);
        assertThat(out.get(0, 0)).isCloseTo(3, within(1e-14));
    }

    @Test
    void keepsItsOwnCopyOfQ() {
        Matrix q = definite(5);
        JointGauss coupling = new JointGauss(q);
        double before = coupling.value(arguments);
        q.scale(2);
        assertThat(coupling.value(arguments)).isEqualTo(before);
    }

    @Test
    void refusesWhatDoesNotFit() {
        assertThatThrownBy(() -> new JointGauss(Matrix.zeros(2, 3))).hasMessageContainingAll("2×3", "square");
        assertThatThrownBy(() -> new JointGauss(Matrix.ofColumn(Double.NaN))).hasMessageContaining("finite");
        assertThatThrownBy(() -> new JointGauss(Matrix.ofColumn(-1e-12))).hasMessageContaining("eigenvalue -1.0E-12");
        JointGauss coupling = new JointGauss(definite(4));
        assertThatThrownBy(() -> Tie.of(BLOCKS, coupling, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("joint-gauss between a and b", "4×4", "5 (", "10 (");
        assertThatThrownBy(() -> coupling.checkBlocks(List.of(new Block("a", 2, 2), new Block("b", 2, 3))))
                .hasMessageContaining("a has 2 columns and b has 3");
    }
}
