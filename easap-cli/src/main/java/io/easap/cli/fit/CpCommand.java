package io.easap.cli.fit;

import io.easap.api.Options;
import io.easap.cli.console.Command;
import io.easap.cli.console.Console;
import io.easap.cli.files.ReadFlags;
import io.easap.cli.plugins.Composition;
import io.easap.cli.problem.DataReader;
import io.easap.cli.problem.ProblemFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code easap cp}: fits one array. It spells its options out as a problem, so that it is a case of {@code fit}. */
@SuppressWarnings("NullAway.Init")
public final class CpCommand implements Command {
    private static final int STARTS_OF_A_SCAN = 4;

    @Parameters(paramLabel = "FILE", description = "The array. NaN is a missing entry.")
    private Path file;

    @Option(
            names = "--rank",
            required = true,
            paramLabel = "R",
            description = "The number of components, or a range such as 1..8 to compare.")
    private String rank;

    @Mixin
    private final RunOptions options = new RunOptions();

    @Option(names = "--nonnegative", description = "Keep all factors nonnegative.")
    private boolean nonnegative;

    @Option(
            names = "--starts",
            paramLabel = "N",
            description = "Keep the best of N starts. Default: 1, or 4 in a scan.")
    private @Nullable Integer starts;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the starts. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            description = "Sweeps of each start. Default: ${DEFAULT-VALUE}.")
    private int maxIterations = Options.defaults().maxIterations();

    @Option(
            names = "--tolerance",
            paramLabel = "T",
            description = "Relative; 0 turns it off. Default: ${DEFAULT-VALUE}.")
    private double tolerance = Options.defaults().tolerance();

    @Mixin
    private final ReadFlags flags = new ReadFlags();

    public CpCommand() {}

    @Override
    public void run(Console console) {
        RankRange ranks = RankRange.parse(rank);
        Composition composition = options.compose();
        IntFunction<ProblemFile> problemAt = at -> ProblemFile.of(tables(at, ranks.isScan()), composition);
        ProblemFile first = problemAt.apply(ranks.first());
        String name = String.valueOf(file.getFileName());
        if (ranks.isScan()) {
            new RankScan(console, options, name).run(ranks, problemAt);
            return;
        }
        try (FitRun run = new FitRun("cp", console, options, options.out())) {
            run.fitAndPrint(first.load(DataReader.local()), "CP of " + name);
        }
    }

    private Map<String, Object> tables(int components, boolean scan) {
        String name = ProblemFile.defaultName(file);
        Map<String, Object> data = new HashMap<>(flags.keys());
        data.put("file", file.toString());
        Map<String, Object> solver = new HashMap<>();
        solver.put("starts", starts != null ? starts : scan ? STARTS_OF_A_SCAN : 1);
        solver.put("max-iterations", maxIterations);
        solver.put("tolerance", tolerance);
        List<?> constraints = nonnegative ? List.of(Map.of("type", "nonnegative", "on", name)) : List.of();
        return Map.of("rank", components, "seed", seed, "data", data, "constraint", constraints, "solver", solver);
    }
}
