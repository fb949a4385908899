package io.easap.cli;

import io.easap.cli.console.Console;
import io.easap.io.ArrayFiles;
import io.easap.io.AtomicFile;
import io.easap.io.LabelledArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Runs the common commands on tiny data. The launcher does this once, to archive the classes that they load, and maps
 * that archive at every later start.
 */
public final class Rehearsal {
    private static final String PROBLEM = """
            rank = 2
            data = [{file = "y.npy", weight = "auto"}, {file = "z.csv"}]
            coupling = [{type = "laplacian", between = ["y:1", "z:1"], weight = 0.1}]
            constraint = [{type = "nonnegative", on = "y:2"}]
            solver = {max-iterations = 3, checkpoint-seconds = 0}
            """;

    private Rehearsal() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("easap");
        try {
            run(Console.ofProcess(), folder);
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    /** Returns the exit status of each command. */
    static List<Integer> run(Console console, Path folder) {
        Random random = new Random(1);
        ArrayFiles.write(
                folder.resolve("y.npy"), LabelledArray.wrap(random.doubles(8000).toArray(), 10, 20, 40));
        AtomicFile.write(folder.resolve("z.csv"), "1,2,4\n3,5,2\n".repeat(5));
        AtomicFile.write(folder.resolve("problem.toml"), PROBLEM);
        UnaryOperator<String> in = name -> folder.resolve(name).toString();
        return List.of(
                Main.run(console, "--help"),
                Main.run(console, "fit", "--help"),
                Main.run(console, "convert", in.apply("y.npy"), in.apply("y.mat")),
                Main.run(console, "info", in.apply("y.mat")),
                Main.run(console, "cp", in.apply("y.mat"), "--rank=3", "--max-iterations=3", "--out", in.apply("cp")),
                Main.run(console, "fit", in.apply("problem.toml"), "--out", in.apply("fit")));
    }
}
