package io.easap.cli.fit;

import io.easap.api.Options;
import io.easap.cli.output.OutputOptions;
import io.easap.cli.plugins.Composition;
import io.easap.cli.plugins.PluginOptions;
import io.easap.internal.kernel.Products;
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

    /** Finds the plug-ins, and meanwhile loads the kernel, which takes about as long as reading a small file. */
    Composition compose() {
        Thread loader = new Thread(Products::kernel, "easap-kernel-loader");
        loader.setDaemon(true);
        loader.start();
        return plugins.compose();
    }
}
