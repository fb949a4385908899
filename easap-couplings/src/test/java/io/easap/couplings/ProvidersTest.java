package io.easap.couplings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.plugin.CouplingProvider;
import io.easap.api.plugin.PenaltyProvider;
import io.easap.constraints.Along;
import io.easap.constraints.Ball;
import io.easap.constraints.Box;
import io.easap.constraints.GroupSparsity;
import io.easap.constraints.L0;
import io.easap.constraints.Monotone;
import io.easap.constraints.Simplex;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ProvidersTest {
    private static final Map<String, PenaltyProvider> PROVIDERS = ServiceLoader.load(PenaltyProvider.class).stream()
            .map(ServiceLoader.Provider::get)
            .collect(Collectors.toMap(PenaltyProvider::name, provider -> provider));

    private static Penalty make(String name, Map<String, ?> values) {
        return PROVIDERS.get(name).make(values);
    }

    static Stream<Penalty> penalties() {
        return PROVIDERS.keySet().stream()
                .sorted()
                .map(name -> make(name, name.equals("l0") ? Map.of("k", 1) : Map.of()));
    }

    @Test
    void everyPenaltyIsFoundUnderItsOwnName() {
        assertThat(penalties().map(Penalty::name))
                .containsExactlyInAnyOrderElementsOf(PROVIDERS.keySet())
                .containsExactlyInAnyOrder(
                        "gauss",
                        "laplacian",
                        "linf",
                        "lp",
                        "equal",
                        "nonnegative",
                        "box",
                        "simplex",
                        "l2-ball",
                        "unit-columns",
                        "orthonormal",
                        "ridge",
                        "l1",
                        "l0",
                        "group-sparsity",
                        "smoothness",
                        "total-variation",
                        "monotone",
                        "unimodal");
        CouplingProvider joint =
                ServiceLoader.load(CouplingProvider.class).findFirst().orElseThrow();
        assertThat(joint.make(Map.of("q", Matrix.identity(2))).name())
                .isEqualTo(joint.name())
                .isEqualTo("joint-gauss");
    }

    @Test
    void keysReachThePenalty() {
        assertThat(make("lp", Map.of("p", 0.4))).isEqualTo(new Lp(0.4));
        assertThat(make("box", Map.of("lower", -1, "upper", 2))).isEqualTo(new Box(-1, 2));
        assertThat(make("box", Map.of("upper", 2))).isEqualTo(new Box(Double.NEGATIVE_INFINITY, 2));
        assertThat(make("l2-ball", Map.of("radius", 3))).isEqualTo(new Ball(3));
        assertThat(make("l0", Map.of("k", 3L))).isEqualTo(new L0(3));
        assertThat(make("simplex", Map.of())).isEqualTo(new Simplex());
        assertThat(make("simplex", Map.of("along", "rows"))).isEqualTo(new Simplex(Along.ROWS));
        assertThat(make("group-sparsity", Map.of())).isEqualTo(new GroupSparsity());
        assertThat(make("group-sparsity", Map.of("along", "columns"))).isEqualTo(new GroupSparsity(Along.COLUMNS));
        assertThat(make("monotone", Map.of())).isEqualTo(new Monotone());
        assertThat(make("monotone", Map.of("direction", "decreasing")))
                .isEqualTo(new Monotone(Monotone.Direction.DECREASING));
    }

    @Test
    void aBadValueIsNamedWithItsRule() {
        refuses("lp", Map.of("p", 1), "p is 1.0, but must be above 0 and below 1");
        refuses("lp", Map.of("p", 0), "p is 0.0");
        refuses("box", Map.of("lower", 2, "upper", 1), "lower is 2.0 and upper is 1.0");
        refuses("box", Map.of("lower", Double.POSITIVE_INFINITY), "lower is Infinity");
        refuses("l2-ball", Map.of("radius", 0), "radius is 0.0, but must be positive");
        refuses("l0", Map.of("k", 0), "k is 0, but must be at least 1");
        refuses("simplex", Map.of("along", "row"), "along is \"row\", but must be columns or rows");
    }

    private static void refuses(String name, Map<String, ?> values, String message) {
        assertThatThrownBy(() -> make(name, values))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name, message);
    }

    /** The solver names the block that went wrong, so a prox has to come back from any input. */
    @ParameterizedTest
    @MethodSource("penalties")
    void aProxReturnsFromNumbersThatAreNotFinite(Penalty penalty) {
        for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
            Matrix v = Matrix.of(5, 2, (i, j) -> i == 2 * j + 1 ? bad : i - 2);
            assertThatCode(() -> penalty.prox(v, 0.5, Matrix.zeros(5, 2))).doesNotThrowAnyException();
            assertThatCode(() -> penalty.value(v)).doesNotThrowAnyException();
        }
    }
}
