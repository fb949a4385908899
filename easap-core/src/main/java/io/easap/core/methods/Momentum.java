package io.easap.core.methods;

import io.easap.api.Matrix;
import io.easap.api.Point;
import io.easap.api.method.Run;
import io.easap.core.internal.run.NotFiniteException;

/** Runs a sweep from an extrapolated point, and runs it again from the plain one if that raised J. */
final class Momentum {
    private final Run run;
    private final Runnable sweep;
    private final Point current;
    private final Point previous;

    Momentum(Run run, Runnable sweep) {
        this.run = run;
        this.sweep = sweep;
        this.current = run.point().copy();
        this.previous = Point.of(
                run.problem().freeBlocks(),
                block -> Matrix.wrap(
                        block.rows(),
                        block.columns(),
                        run.memory().slot("previous " + block, block.rows() * block.columns())));
    }

    /** Sweeps, and says whether the extrapolation with this weight was kept. The first weight of a run must be 0. */
    boolean sweep(double weight) {
        current.copyFrom(run.point());
        boolean kept = weight > 0 && lowers(weight);
        if (!kept) {
            undo();
            sweep.run();
        }
        previous.copyFrom(current);
        return kept || weight == 0;
    }

    /** Goes back to the point from which the last sweep began. */
    void undo() {
        run.point().copyFrom(current);
    }

    private boolean lowers(double weight) {
        try {
            run.extrapolate(previous, weight);
            sweep.run();
            return run.objective() <= run.lastObjective();
        } catch (NotFiniteException outsideTheDomain) {
            return false;
        }
    }
}
