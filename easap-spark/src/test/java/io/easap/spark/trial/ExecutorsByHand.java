package io.easap.spark.trial;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.ExternalClusterManager;
import org.apache.spark.scheduler.SchedulerBackend;
import org.apache.spark.scheduler.TaskScheduler;
import org.apache.spark.scheduler.TaskSchedulerImpl;
import org.apache.spark.scheduler.cluster.CoarseGrainedSchedulerBackend;

/**
 * The master {@code by-hand:FILE}, which writes the driver's address to the file and takes the executors that call it.
 * It lets a script own the executor processes. Spark's standalone master would own them itself, and cannot turn its web
 * server off.
 */
public final class ExecutorsByHand implements ExternalClusterManager {
    private static final String SCHEME = "by-hand:";

    @Override
    public boolean canCreate(String master) {
        return master.startsWith(SCHEME);
    }

    @Override
    public TaskScheduler createTaskScheduler(SparkContext context, String master) {
        return new TaskSchedulerImpl(context);
    }

    @Override
    public SchedulerBackend createSchedulerBackend(SparkContext context, String master, TaskScheduler scheduler) {
        var calls = context.env().rpcEnv();
        SchedulerBackend backend = new CoarseGrainedSchedulerBackend((TaskSchedulerImpl) scheduler, calls) {
            @Override
            public boolean sufficientResourcesRegistered() {
                return totalRegisteredExecutors().get() >= context.conf().getInt("spark.executor.instances", 1);
            }
        };
        try {
            Files.writeString(
                    Path.of(master.substring(SCHEME.length())),
                    "spark://CoarseGrainedScheduler@" + calls.address().hostPort());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return backend;
    }

    @Override
    public void initialize(TaskScheduler scheduler, SchedulerBackend backend) {
        ((TaskSchedulerImpl) scheduler).initialize(backend);
    }
}
