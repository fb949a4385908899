package io.easap.spark;

import io.easap.api.InputException;
import io.easap.io.ReadOptions;
import io.easap.io.internal.cluster.Cluster;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;

/** The session behind {@code easap fit --spark}. */
final class SparkCluster implements Cluster {
    /** The master that stands for the one that spark-submit was given. */
    private static final String INHERIT = "inherit";

    private static final String PARTITIONS = "spark.easap.partitions";

    /** Hadoop runs its hooks from the highest priority down, and Spark's has 40. */
    private static final int BEFORE_SPARK_STOPS = 100;

    private final SparkSession session;
    private final SparkReader reader;
    private final List<SparkTensor> tensors = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Boolean> done = new CompletableFuture<>();

    private SparkCluster(SparkSession session, SparkReader reader) {
        this.session = session;
        this.reader = reader;
        ShutdownHookManager.get().addShutdownHook(this::holdShutdown, BEFORE_SPARK_STOPS, 1, TimeUnit.DAYS);
    }

    /** After Ctrl-C a fit ends its sweep and writes its result, for which it needs Spark to stay up. */
    private void holdShutdown() {
        if (tensors.stream().anyMatch(SparkTensor::wasOpened)) {
            done.join();
        }
    }

    @Override
    public Optional<Held> read(String location, ReadOptions options) {
        Optional<SparkTensor> tensor = reader.withOptions(options).readIfKnown(location);
        tensor.ifPresent(tensors::add);
        return tensor.map(held -> {
            List<String> notes = new ArrayList<>(held.notes());
            notes.add("Spark holds it in " + held.partitions() + " partitions.");
            return new Held(held, notes);
        });
    }

    @Override
    public void close() {
        try {
            session.stop();
        } finally {
            done.complete(true);
        }
    }

    /** Starts Spark with the settings of the system properties, which is where spark-submit puts its own. */
    public static final class Provider implements Cluster.Provider {
        public Provider() {}

        @Override
        public Cluster connect(String master) {
            SparkConf settings = settings(master);
            OptionalInt partitions = partitions(settings);
            SparkSession session;
            try {
                session =
                        Jobs.await(() -> SparkSession.builder().config(settings).getOrCreate());
            } catch (IllegalStateException e) {
                throw new InputException("--spark " + master + " cannot be started. " + e.getMessage(), e);
            }
            SparkReader reader = SparkReader.on(session);
            return new SparkCluster(
                    session, partitions.isEmpty() ? reader : reader.withPartitions(partitions.getAsInt()));
        }

        private static SparkConf settings(String master) {
            SparkConf settings = new SparkConf()
                    .setIfMissing("spark.app.name", "easap")
                    .setIfMissing("spark.ui.enabled", "false")
                    // A result is never larger than the matrix that the driver has already made for it.
                    .setIfMissing("spark.driver.maxResultSize", "0");
            if (!master.equals(INHERIT)) {
                settings.setMaster(master);
            } else if (!settings.contains("spark.master")) {
                throw new InputException("--spark is " + INHERIT + ", but only spark-submit has a master to inherit");
            }
            if (settings.get("spark.master").matches("local(\\[.*)?")) {
                settings.setIfMissing("spark.driver.host", "127.0.0.1");
            } else if (!settings.contains("spark.submit.deployMode")) {
                // Without spark-submit, nobody else brings this jar to the executors.
                SparkContext.jarOfClass(SparkCluster.class)
                        .foreach(jar -> settings.setIfMissing("spark.jars", "file:" + jar));
            }
            return settings;
        }

        private static OptionalInt partitions(SparkConf settings) {
            String text = settings.get(PARTITIONS, "");
            if (!text.matches("([1-9]\\d{0,5})?")) {
                throw new InputException(PARTITIONS + " is \"" + text + "\", but must be a number from 1 to 999999");
            }
            return text.isEmpty() ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(text));
        }
    }
}
