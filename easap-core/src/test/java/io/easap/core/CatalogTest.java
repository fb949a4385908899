package io.easap.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.easap.api.InputException;
import io.easap.api.method.Method;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.CouplingProvider;
import io.easap.api.plugin.MethodProvider;
import io.easap.api.plugin.Plugin;
import io.easap.api.plugin.StepsizeProvider;
import io.easap.core.methods.Auto;
import io.easap.core.stepsizes.Lipschitz;
import io.easap.core.stepsizes.Trace;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogTest {
    private final Catalog catalog = Catalog.discover();

    @Test
    void findsTheBuiltInsWithTheirParameters() {
        assertThat(catalog.plugins())
                .filteredOn(plugin -> plugin instanceof MethodProvider || plugin instanceof StepsizeProvider)
                .extracting(Plugin::name)
                .containsExactly(
                        "asap",
                        "asap-accelerated",
                        "auto",
                        "bcd",
                        "easap",
                        "palm",
                        "backtracking",
                        "constant",
                        "lipschitz",
                        "trace",
                        "trace-plus-k");
        assertThat(catalog.stepsize("lipschitz", Map.of("gamma", 3))).isEqualTo(new Lipschitz(3));
        assertThat(catalog.stepsize("lipschitz", Map.of())).isEqualTo(new Lipschitz());
        assertThat(catalog.findCoupling("joint-gauss")).isInstanceOf(CouplingProvider.class);
    }

    @Test
    void anUnknownNameListsTheKnownOnes() {
        assertThatThrownBy(() -> catalog.findCoupling("laplasian"))
                .hasMessageContainingAll("did you mean \"laplacian\"", "joint-gauss", "linf");
    }

    @Test
    void aBadParameterNamesItsProvider() {
        assertThatThrownBy(() -> catalog.stepsize("lipschitz", Map.of("gamma", 0.5)))
                .hasMessage("stepsize rule \"lipschitz\": gamma is 0.5, but must be finite and above 1");
        assertThatThrownBy(() -> catalog.stepsize("lipschitz", Map.of("gama", 2)))
                .hasMessageContainingAll("\"lipschitz\"", "did you mean \"gamma\"");
        assertThatThrownBy(() -> catalog.stepsize("constant", Map.of("tau", "big")))
                .hasMessageContainingAll("\"constant\"", "tau is \"big\"", "number");
        assertThatThrownBy(() -> catalog.stepsize("constant", Map.of()))
                .hasMessageContainingAll("\"constant\"", "\"tau\"");
    }

    @Test
    void aDuplicateNameNamesBothProviders() {
        assertThatThrownBy(() -> catalog.with(new Trace.Provider()))
                .hasMessageContainingAll("\"trace\" is provided twice", "Trace$Provider");
    }

    /** A provider that cannot be built. */
    public static final class Broken extends MethodProvider {
        public Broken() {
            super("Not A Name", "never loads");
        }

        @Override
        protected Method create(Arguments arguments) {
            return new Auto();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"io.easap.core.CatalogTest$Broken", "org.example.Absent", "io.easap.core.Parts"})
    void aBrokenProviderIsNamed(String className, @TempDir Path folder) throws IOException {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(MethodProvider.class.getName()), className);
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            assertThatThrownBy(() -> Catalog.discover(loader))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("broken", className);
        }
    }
}
