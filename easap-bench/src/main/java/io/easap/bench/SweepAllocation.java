package io.easap.bench;

import com.sun.management.ThreadMXBean;
import io.easap.api.Options;
import io.easap.constraints.Nonnegative;
import io.easap.core.Solver;
import io.easap.tensor.Tensor;
import io.easap.tensor.cp.CoupledCp;
import java.lang.management.ManagementFactory;
import java.util.stream.LongStream;

/** Prints the bytes that all threads together allocate in a steady sweep of the default method. */
public final class SweepAllocation {
    private static final int WARM = 200;
    private static final int MEASURED = 100;
    private static final String SHAPE = "145x145x200";

    private SweepAllocation() {}

    public static void main(String[] arguments) {
        Tensor complete = Samples.noise(SHAPE, 0);
        print("rank 50", CoupledCp.ofRank(50).data("y", complete));
        print("rank 10, nonnegative", CoupledCp.ofRank(10).data("y", complete).constrain("y", new Nonnegative()));
        print("rank 10, 30% missing", CoupledCp.ofRank(10).data("y", Samples.noise(SHAPE, 0.3)));
    }

    private static void print(String name, CoupledCp model) {
        Options options = Options.defaults().withTolerance(0).withMaxIterations(WARM + MEASURED);
        long[] bytes = new long[2];
        model.fit(Solver.defaults().withOptions(options), progress -> {
            int sweep = progress.iteration().number();
            if (sweep == WARM || sweep == WARM + MEASURED) {
                bytes[(sweep - WARM) / MEASURED] = allocated();
            }
        });
        int factors = model.blocks().stream()
                .mapToInt(block -> block.rows() * block.columns() * Double.BYTES)
                .sum();
        System.out.println(
                SHAPE.replace('x', '×') + ", " + name + "\t" + (bytes[1] - bytes[0]) / MEASURED + "\t" + factors);
    }

    /** Counts the threads that are alive, so those of an earlier fit must have ended by the first count. */
    private static long allocated() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        return LongStream.of(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
                .sum();
    }
}
