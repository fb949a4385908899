package io.easap.spark;

import io.easap.api.InputException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Runs Spark's jobs the way that the solver expects a pass over the data to behave. */
final class Jobs {
    private Jobs() {}

    /**
     * Waits for a job. An interrupt does not cut it short and stays set, so that the solver can end with its best
     * result. Bad input that an executor found comes as the exception that it was there.
     */
    static <T> T await(Supplier<T> job) {
        try {
            // A new thread inherits the caller's job group and scheduler pool, which one from a pool would not.
            return CompletableFuture.supplyAsync(job, work -> new Thread(work, "easap-spark-job").start())
                    .join();
        } catch (CompletionException wrapped) {
            Throwable failure = Objects.requireNonNullElse(wrapped.getCause(), wrapped);
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (cause instanceof InputException) {
                    throw new InputException(String.valueOf(cause.getMessage()), failure);
                }
            }
            if (failure instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException("Spark gave up: " + firstLine(failure), failure);
        }
    }

    /** Waits in the same way for work without a result. */
    static void finish(Runnable work) {
        await(() -> {
            work.run();
            return true;
        });
    }

    /** Spark's messages go on with whole stack traces. */
    static String firstLine(Throwable failure) {
        return Objects.requireNonNullElse(failure.getMessage(), "")
                .lines()
                .findFirst()
                .orElse(failure.toString());
    }
}
