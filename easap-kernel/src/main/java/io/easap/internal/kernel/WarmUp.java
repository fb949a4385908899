package io.easap.internal.kernel;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * The change of one loop from its scalar form to its vector form. Vector code is tens of times slower than plain loops
 * until it is compiled, and fills the heap with garbage, so real work never waits on it. Once the scalar form has done
 * about as much work as compiling costs, a thread drills the vector form on zeros until it keeps up. A small fit is
 * over before that, and a JVM that cannot compile the loop well stays with the scalar form.
 */
final class WarmUp {
    /** The longest loop of a drill. */
    static final int LONGEST = 64;

    /** Short loops get a method compiled whole. Long ones would get it compiled a second time, from within the loop. */
    private static final int SHORT = 8;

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
            Thread thread = new Thread(this::drillUntilCompiled, "easap-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
        return scalar;
    }

    private void drillUntilCompiled() {
        for (int round = 0; round < ROUNDS && !compiled; round++) {
            for (int rows = scalar.lanes(); rows <= scalar.tallest(); rows += scalar.lanes()) {
                for (int call = 0; call < CALLS; call++) {
                    drill.run(vector, rows, 1 + call % SHORT);
                }
            }
            if (round >= EAGER_ROUNDS) {
                LockSupport.parkNanos((round - EAGER_ROUNDS + 1) * PAUSE_NANOS);
                compiled = keepsUp();
            }
        }
    }

    private boolean keepsUp() {
        for (int rows = scalar.lanes(); rows <= scalar.tallest(); rows += scalar.lanes()) {
            if (nanos(vector, rows) > 2 * nanos(scalar, rows)) {
                return false;
            }
        }
        return true;
    }

    /** Takes the best of three, so that losing the processor once decides nothing. */
    private long nanos(Tiles tiles, int rows) {
        long least = Long.MAX_VALUE;
        for (int attempt = 0; attempt < 3; attempt++) {
            long began = System.nanoTime();
            drill.run(tiles, rows, LONGEST);
            least = Math.min(least, System.nanoTime() - began);
        }
        return least;
    }
}
