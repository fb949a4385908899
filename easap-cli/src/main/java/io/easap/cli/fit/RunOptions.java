package io.easap.cli.fit;

import io.easap.api.Options;
import io.easap.cli.output.OutputOptions;
import io.easap.cli.plugins.Composition;
import io.easap.cli.plugins.PluginOptions;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that {@code fit} and {@code cp} share, as a picocli mixin. */
final class RunOptions {
    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Option(names = "--resume", description = "Go on from the checkpoint in that folder.")
    private boolean resume;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all processors. Never changes the result.")
    private int threads = Options.defaults().threads();

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    Path out() {
        return output.path();
    }

    boolean resume() {
        return resume;
    }

    boolean overwrite() {
        return output.overwrite();
    }

    int threads() {
        return Options.defaults().withThreads(threads).threads();
    }

    Composition compose() {
        return plugins.compose();
    }
}
