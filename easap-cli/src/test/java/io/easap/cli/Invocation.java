package io.easap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.easap.cli.console.Console;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;

/** One command line that was run in this process. */
public record Invocation(int status, String out, String err) {
    public static Invocation of(Object... arguments) {
        return watched(console -> {}, arguments);
    }

    /** Hands out the console before the command runs. */
    public static Invocation watched(Consumer<Console> watcher, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                false);
        watcher.accept(console);
        int status =
                Main.run(console, Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Invocation(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    public Invocation finishes() {
        assertThat(status).as(err).isZero();
        return this;
    }

    public void isRefused(String... words) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err).contains(words).doesNotContain("\tat ").doesNotContain("Exception");
    }
}
