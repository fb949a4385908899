package io.easap.cli.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.AbstractModule;
import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.Trait;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.Parameter;
import io.easap.api.plugin.PenaltyProvider;
import io.easap.cli.Invocation;
import io.easap.cli.Workspace;
import io.easap.core.guice.EasapBinder;
import io.easap.io.result.SavedFit;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginsTest {
    private Workspace work;

    /** The indicator of one value in every entry. */
    record Level(double level) implements Penalty {
        @Override
        public double value(Matrix x) {
            return Arrays.stream(x.values()).allMatch(entry -> entry == level) ? 0 : Double.POSITIVE_INFINITY;
        }

        @Override
        public void prox(Matrix v, double step, Matrix out) {
            Arrays.fill(out.values(), level);
        }

        @Override
        public Set<Trait> traits() {
            return Set.of(Trait.INDICATOR, Trait.CONVEX);
        }
    }

    public static final class LevelProvider extends PenaltyProvider {
        private static final Parameter<Double> LEVEL = Parameter.number("level", "the value");

        public LevelProvider() {
            super("level", "all entries alike", LEVEL);
        }

        @Override
        protected Penalty create(Arguments arguments) {
            return new Level(arguments.get(LEVEL));
        }
    }

    public static final class Sevens extends AbstractModule {
        @Override
        protected void configure() {
            EasapBinder.in(binder()).addPenalty("sevens").toInstance(new Level(7));
        }
    }

    public static final class Clashing extends AbstractModule {
        @Override
        protected void configure() {
            EasapBinder.in(binder()).addPenalty("gauss").toInstance(new Level(7));
        }
    }

    @BeforeEach
    void prepare(@TempDir Path folder) {
        work = new Workspace(folder);
    }

    private Path jar(String provider) throws IOException {
        Path jar = Files.createDirectories(work.path("jars")).resolve("mine.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("META-INF/services/" + PenaltyProvider.class.getName()));
            out.write(provider.getBytes(StandardCharsets.UTF_8));
        }
        return jar;
    }

    @Test
    void listsProvidersWithTheirParameters() throws IOException {
        assertThat(Invocation.of("plugins").finishes().out())
                .contains("laplacian", "p (number, default 0.5)", "q (matrix, required)", "trace-plus-k")
                .doesNotContain("all entries alike");
        Path jar = jar(LevelProvider.class.getName());
        assertThat(Invocation.of("plugins", "--plugins", jar, "--plugins", jar.getParent())
                        .finishes()
                        .out())
                .containsOnlyOnce("all entries alike  [test-classes]")
                .contains("level (number, required): the value");
    }

    @Test
    void aProblemNamesWhatAJarProvides() throws IOException {
        String problem = Workspace.Y + "[[constraint]]\ntype = 'level'\nlevel = 3\non = 'y:2'";
        work.fit(problem, "out").isRefused("\"level\"");
        SavedFit fit = work.result(problem, "out", "--plugins", jar(LevelProvider.class.getName()));
        assertThat(fit.factors("y").get(1).values()).containsOnly(3);
    }

    @Test
    void aProblemNamesWhatAGuiceModuleBinds() {
        String problem = Workspace.Y + "[[constraint]]\ntype = 'sevens'\non = 'y:2'";
        assertThat(work.result(problem, "out", work.plugging(Sevens.class))
                        .factors("y")
                        .get(1)
                        .values())
                .containsOnly(7);
    }

    @Test
    void refusesPlugInsThatCannotWork() throws IOException {
        Invocation.of("plugins", "--plugins", work.path("none.jar")).isRefused("none.jar", "does not exist");
        Invocation.of("plugins", "--plugins", work.path("y.npy")).isRefused("y.npy", "not a jar");
        Invocation.of("plugins", "--plugins", work.path("")).isRefused("neither");
        Invocation.of("plugins", "--plugins", jar("org.example.Gone")).isRefused("org.example.Gone");
        Invocation.of("plugins", work.plugging(Clashing.class)).isRefused("gauss", "twice");
    }
}
