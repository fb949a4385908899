package io.easap.bench;

import io.easap.api.Iteration;
import io.easap.api.Options;
import io.easap.core.Solver;
import io.easap.tensor.SparseTensor;
import io.easap.tensor.cp.CoupledCp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Prints the time of a sweep of the default method on uniformly scattered entries in 100,000³ at rank 16, and the
 * memory that the process has taken. The arguments are the numbers of entries, smallest first.
 */
public final class SparseSweeps {
    private static final int LENGTH = 100_000;
    private static final int RANK = 16;
    private static final int SWEEPS = 10;

    private SparseSweeps() {}

    public static void main(String[] arguments) throws IOException {
        List<String> sizes = arguments.length == 0 ? List.of("1000000", "3000000", "10000000") : List.of(arguments);
        System.out.println(
                "| Entries | Build (s) | " + "Median sweep (s) | Mean (s) | Live heap (MB) | Peak resident (MB) |");
        System.out.println("|---|---|---|---|---|---|");
        for (String size : sizes) {
            measure(Integer.parseInt(size));
        }
    }

    private static void measure(int entries) throws IOException {
        long began = System.nanoTime();
        SparseTensor tensor = scattered(entries);
        long built = System.nanoTime();
        Options options = Options.defaults().withMaxIterations(SWEEPS).withTolerance(0);
        long[] live = new long[1];
        List<Iteration> history = CoupledCp.ofRank(RANK)
                .data("x", tensor)
                .fit(Solver.defaults().withOptions(options), progress -> {
                    if (progress.iteration().number() == SWEEPS) {
                        live[0] = liveHeap();
                    }
                })
                .result()
                .history();
        double[] sweeps = IntStream.range(1, history.size())
                .mapToDouble(k -> history.get(k).seconds() - history.get(k - 1).seconds())
                .sorted()
                .toArray();
        System.out.printf(
                Locale.ROOT,
                "| %,d | %.1f | %.2f | %.2f | %d | %s |%n",
                entries,
                (built - began) / 1e9,
                sweeps[sweeps.length / 2],
                Arrays.stream(sweeps).average().orElseThrow(),
                live[0] / 1_000_000,
                peakResident());
    }

    /** Uniform indices are the worst case for the caches: no row of a factor is needed more often than another. */
    private static SparseTensor scattered(int entries) {
        Random random = new Random(1);
        SparseTensor.Builder builder = SparseTensor.builder(3);
        int[] index = new int[3];
        for (int entry = 0; entry < entries; entry++) {
            Arrays.setAll(index, mode -> random.nextInt(LENGTH));
            builder.add(index, random.nextDouble());
        }
        return builder.build(LENGTH, LENGTH, LENGTH);
    }

    private static long liveHeap() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    /** Returns the most megabytes, of 10⁶ bytes, that the whole process has held, where Linux tells it. */
    private static String peakResident() throws IOException {
        Path status = Path.of("/proc/self/status");
        List<String> lines = Files.isReadable(status) ? Files.readAllLines(status) : List.of();
        return lines.stream()
                .filter(line -> line.startsWith("VmHWM"))
                .map(line -> Long.toString(Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1_000_000))
                .findFirst()
                .orElse("unknown");
    }
}
