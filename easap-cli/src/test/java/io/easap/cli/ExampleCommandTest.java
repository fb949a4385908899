package io.easap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.easap.cli.console.Console;
import io.easap.examples.Example;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExampleCommandTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @TempDir
    private Path folder;

    private int example(String... arguments) {
        Console console = new Console(
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                false);
        return Main.run(
                console,
                Stream.concat(Stream.of("example"), Stream.of(arguments)).toArray(String[]::new));
    }

    @Test
    void withNoNameAllAreListed() {
        assertThat(example()).isZero();
        assertThat(out.toString(StandardCharsets.UTF_8))
                .contains(Example.ALL.stream().map(Example::description).toList());
    }

    @Test
    void anExampleCanBeRunTwice() {
        assertThat(example("logistic", "--out", folder.toString())).isZero();
        assertThat(example("logistic", "--out", folder.toString())).isZero();
        assertThat(out.toString(StandardCharsets.UTF_8))
                .contains("lp, auto", folder.resolve("report.html").toString());
        assertThat(folder.resolve("report.html"))
                .content(StandardCharsets.UTF_8)
                .contains("lp, auto");
    }

    @ParameterizedTest
    @ValueSource(strings = {"report.html", "summary.json"})
    void whatIsNotAnExamplesIsKeptUnlessToldOtherwise(String name) throws IOException {
        Path earlier = Files.writeString(folder.resolve(name), "mine");
        assertThat(example("logistic", "--out", folder.toString())).isEqualTo(2);
        assertThat(earlier).hasContent("mine");
        assertThat(err.toString(StandardCharsets.UTF_8)).contains(name, "--overwrite");

        assertThat(example("logistic", "--out", folder.toString(), "--overwrite"))
                .isZero();
        assertThat(folder.toFile().list()).containsExactly("report.html");
    }

    @ParameterizedTest
    @CsvSource({
        "logistc, did you mean \"logistic\"",
        "logistic scene.npy, cannot take scene.npy",
        "logistic --variable X, no file"
    })
    void badArgumentsAreRefused(String arguments, String message) {
        assertThat(example(arguments.split(" "))).isEqualTo(2);
        assertThat(err.toString(StandardCharsets.UTF_8)).contains(message);
    }
}
