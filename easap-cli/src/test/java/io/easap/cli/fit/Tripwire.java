package io.easap.cli.fit;

import com.google.inject.AbstractModule;
import io.easap.cli.Invocation;
import io.easap.cli.Workspace;
import io.easap.cli.console.Console;
import io.easap.core.guice.EasapBinder;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A plug-in that breaks a run off at an exact sweep, counted over all starts with their rows 0. */
public final class Tripwire extends AbstractModule {
    private static final ThreadLocal<Runnable> AT_EACH_ROW = new ThreadLocal<>();

    @Override
    protected void configure() {
        EasapBinder.in(binder())
                .addListener("tripwire")
                .toInstance(progress -> AT_EACH_ROW.get().run());
    }

    /** Runs a command that dies at a row, and so writes nothing more. */
    static Invocation killedAt(int row, Workspace work, Object... arguments) {
        return run(row, work, arguments, console -> {
            throw new IllegalStateException("killed");
        });
    }

    /** Runs a command that gets Ctrl-C at a row. */
    static Invocation interruptedAt(int row, Workspace work, Object... arguments) {
        return run(row, work, arguments, console -> console.interruption().request());
    }

    private static Invocation run(int row, Workspace work, Object[] arguments, Consumer<Console> action) {
        AtomicInteger rows = new AtomicInteger();
        AtomicReference<Console> console = new AtomicReference<>();
        AT_EACH_ROW.set(() -> {
            if (rows.getAndIncrement() == row) {
                action.accept(console.get());
            }
        });
        return Invocation.watched(
                console::set,
                Stream.concat(Arrays.stream(arguments), Stream.of(work.plugging(Tripwire.class)))
                        .toArray());
    }
}
