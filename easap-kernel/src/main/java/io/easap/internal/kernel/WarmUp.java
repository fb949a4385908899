package io.easap.internal.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * The change of one loop from its scalar form to its vector form. Vector code is tens of times slower than plain loops
 * until it is compiled, and fills the heap with garbage, so real work never waits on it. Once the scalar form has done
 * about as much work as compiling costs, a thread drills the vector form on zeros until it makes no more garbage. A
 * small fit is over before that, and a JVM that cannot compile the loop well stays with the scalar form.
 */
final class WarmUp {
    /** Short loops get a method compiled whole. Long ones would get it compiled a second time, from within the loop. */
    static final int LONGEST = 8;

    private static final int CALLS = 64;

    /** About as many rounds as it takes to have the compiler called. After them the thread leaves it the processor. */
    private static final int EAGER_ROUNDS = 48;

    private static final int ROUNDS = 1000;
    private static final long PAUSE_NANOS = 200_000;

    private final Tiles scalar;
    private final Tiles vector;
    private final Drill drill;
    private final AtomicLong patience;
    private volatile boolean compiled;

    /** One call of the loop, on scratch space. */
    interface Drill {
        void run(Tiles tiles, int rows, int length);
    }

    WarmUp(Tiles scalar, Tiles vector, long patience, Drill drill) {
        this.scalar = scalar;
        this.vector = vector;
        this.drill = drill;
        this.patience = new AtomicLong(patience);
    }

    /** Returns the tiles for one call of the loop, of so many rows and steps. */
    Tiles tiles(int rows, int length) {
        if (compiled) {
            return vector;
        }
        long work = (long) rows * length;
        long before = patience.get() > 0 ? patience.getAndAdd(-work) : 0;
        if (before > 0 && before <= work) {
            inBackground(this::drillUntilCompiled);
        }
        return scalar;
    }

    /** Drills the loop on the calling thread, unless that has begun already. */
    void now() {
        if (patience.getAndSet(0) > 0) {
            drillUntilCompiled();
        }
    }

    static void inBackground(Runnable drills) {
        Thread thread = new Thread(drills, "easap-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    private void drillUntilCompiled() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (int round = 0; round < ROUNDS && !compiled; round++) {
            long allocated = threads.getCurrentThreadAllocatedBytes();
            for (int rows = scalar.lanes(); rows <= scalar.tallest(); rows += scalar.lanes()) {
                for (int call = 0; call < CALLS; call++) {
                    drill.run(vector, rows, 1 + call % LONGEST);
                }
            }
            compiled = threads.getCurrentThreadAllocatedBytes() == allocated;
            if (!compiled) {
                LockSupport.parkNanos((round - EAGER_ROUNDS + 1) * PAUSE_NANOS);
            }
        }
    }
}
