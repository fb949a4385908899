package io.easap.spark.trial;

import io.easap.api.Matrix;
import io.easap.api.Options;
import io.easap.io.ArrayFiles;
import io.easap.io.ReadOptions;
import io.easap.spark.SparkReader;
import io.easap.spark.SparkTensor;
import io.easap.tensor.Contractions;
import io.easap.tensor.TensorData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;

/**
 * Prints what the three passes of a sweep cost at rank 16, in this process and through Spark on the same cores. The
 * argument is a folder for the data.
 */
public final class SweepCosts extends SparkListener {
    private static final int RANK = 16;
    private static final int SWEEPS = 9;

    private final SparkSession session;
    private final AtomicLong shuffled = new AtomicLong();
    private final AtomicLong collected = new AtomicLong();

    private SweepCosts(SparkSession session) {
        this.session = session;
    }

    public static void main(String[] arguments) throws IOException, TimeoutException {
        SparkSession session = SparkSession.builder()
                .master("local[*]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .getOrCreate();
        SweepCosts costs = new SweepCosts(session);
        session.sparkContext().addSparkListener(costs);
        System.out.println("| Data | Partitions | Shuffled (MB) | To the driver (MB) | Local (s) | Spark (s) |");
        System.out.println("|---|---|---|---|---|---|");
        for (int side : new int[] {50, 250, 500}) {
            Path file = Path.of(arguments[0], "x.npy");
            Problems.writeDense(file, side);
            costs.print("dense " + side + "³", file);
        }
        for (int millions : new int[] {1, 10}) {
            Path file = Path.of(arguments[0], "x.tns");
            Problems.writeSparse(file, new int[] {100_000, 100_000, 100_000}, millions * 1_000_000);
            costs.print(millions + " million in 100,000³", file);
        }
        session.stop();
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd end) {
        TaskMetrics metrics = end.taskMetrics();
        shuffled.addAndGet(metrics.shuffleWriteMetrics().bytesWritten());
        collected.addAndGet(metrics.resultSize());
    }

    private void print(String name, Path file) throws TimeoutException {
        double local =
                medianSweep(ArrayFiles.readData(file, ReadOptions.defaults()).data());
        try (SparkTensor tensor = SparkReader.on(session).read(file.toString())) {
            session.sparkContext().listenerBus().waitUntilEmpty();
            shuffled.set(0);
            collected.set(0);
            double spark = medianSweep(tensor);
            session.sparkContext().listenerBus().waitUntilEmpty();
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d | %.1f | %.1f | %.3f | %.2f |%n",
                    name,
                    tensor.partitions(),
                    shuffled.get() / 1e6 / SWEEPS,
                    collected.get() / 1e6 / SWEEPS,
                    local,
                    spark);
        }
    }

    /** Each factor is replaced after its pass, as in a fit, so that it is broadcast again. */
    private static double medianSweep(TensorData data) {
        Random random = new Random(1);
        List<Matrix> factors = Arrays.stream(data.shape())
                .mapToObj(length -> Matrix.of(length, RANK, (i, r) -> random.nextDouble()))
                .toList();
        List<Matrix> products = factors.stream().map(Matrix::copy).toList();
        double[] seconds = new double[SWEEPS];
        try (Contractions contractions = data.open(RANK, Options.defaults().threads())) {
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                long began = System.nanoTime();
                for (int mode = 0; mode < factors.size(); mode++) {
                    contractions.mttkrp(mode, factors, products.get(mode));
                    factors.get(mode).scale(1.01);
                }
                seconds[sweep] = (System.nanoTime() - began) / 1e9;
            }
        }
        Arrays.sort(seconds);
        return seconds[SWEEPS / 2];
    }
}
