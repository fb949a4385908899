package io.easap.cli.fit;

import io.easap.cli.console.Command;
import io.easap.cli.console.Console;
import io.easap.cli.problem.ClusterReader;
import io.easap.cli.problem.DataReader;
import io.easap.cli.problem.ProblemFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code easap fit}: fits the problem that a file describes. */
@SuppressWarnings("NullAway.Init")
public final class FitCommand implements Command {
    @Parameters(paramLabel = "PROBLEM.toml", description = "The problem file, or the summary.json of a fit to repeat.")
    private Path file;

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Keep the data on Spark: local[2], spark://HOST:7077, or under spark-submit inherit.")
    private @Nullable String master;

    @Mixin
    private final RunOptions options = new RunOptions();

    public FitCommand() {}

    @Override
    public void run(Console console) {
        ProblemFile problem = ProblemFile.read(file, options.compose());
        try (FitRun run = new FitRun("fit", console, options, options.out());
                ClusterReader cluster = master == null ? null : new ClusterReader(master)) {
            run.fitAndPrint(
                    problem.load(cluster == null ? DataReader.local() : cluster), "Fit of " + file.getFileName());
        }
    }
}
