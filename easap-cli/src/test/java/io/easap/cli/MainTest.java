package io.easap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.easap.cli.console.Console;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    @ParameterizedTest
    @ValueSource(strings = {"fit", "cp", "info", "convert", "plugins"})
    void eachCommandIsListedAndHasHelp(String command) {
        assertThat(Invocation.of("--help").finishes().out()).contains("  " + command + " ");
        assertThat(Invocation.of(command, "--help").finishes().out())
                .startsWith("Usage: easap " + command)
                .contains("--verbose")
                .isEqualTo(Invocation.of("help", command).out());
    }

    @Test
    void printsTheVersion() {
        assertThat(Invocation.of("--version").finishes().out()).startsWith("easap ");
    }

    @Test
    void refusesBadCommandLinesWithTheNearestName() {
        Invocation.of().isRefused("name a command");
        Invocation.of("fti").isRefused("did you mean \"fit\"");
        Invocation.of("fit", "p.toml", "--otu", "x").isRefused("did you mean \"--out\"");
        Invocation.of("fit", "p.toml", "--out", "x", "--resum").isRefused("did you mean \"--resume\"");
        Invocation.of("fit", "p.toml").isRefused("--out", "easap fit --help");
        Invocation.of("fit", "p.toml", "--out", "x", "--threads", "many").isRefused("--threads", "many");
    }

    @Test
    void showsAStackTraceOnlyWhenVerbose() {
        Invocation.of("info", "nowhere.npy").isRefused("nowhere.npy");
        assertThat(Invocation.of("info", "nowhere.npy", "--verbose").err()).contains("\tat ");
    }

    @Test
    void textFromFilesCannotSteerTheTerminal() {
        assertThat(Invocation.of("\u001b[2J").err()).contains("?[2J").doesNotContain("\u001b");
    }

    @Test
    void theRehearsalRunsEachOfItsCommands(@TempDir Path folder) {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(printed, true, StandardCharsets.UTF_8);
        assertThat(Rehearsal.run(new Console(stream, stream, false), folder))
                .as(printed.toString(StandardCharsets.UTF_8))
                .containsOnly(0);
    }
}
