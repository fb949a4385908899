package io.easap.api;

import java.util.List;

/** Where a run ended, and why. Immutable. */
public final class Result {
    private final Point point;
    private final List<Iteration> history;
    private final Stop stop;
    private final String message;
    private final double stationarity;

    /** Copies the point and the history, which must have at least the row of the start. */
    public Result(Point point, List<Iteration> history, Stop stop, String message, double stationarity) {
        if (history.isEmpty()) {
            throw new InputException("a history must have at least the row of the start");
        }
        this.point = point.copy();
        this.history = List.copyOf(history);
        this.stop = stop;
        this.message = message;
        this.stationarity = stationarity;
    }

    /** Returns a copy of the last iterate. */
    public Point point() {
        return point.copy();
    }

    /** Returns a copy of one block of the last iterate. */
    public Matrix get(Block block) {
        return point.get(block).copy();
    }

    public double objective() {
        return history.get(history.size() - 1).objective();
    }

    /** Returns the number of sweeps. */
    public int iterations() {
        return history.size() - 1;
    }

    /** Returns a row for the start and one for each sweep. */
    public List<Iteration> history() {
        return history;
    }

    public Stop stop() {
        return stop;
    }

    /** Returns the reason for the stop as a sentence. */
    public String message() {
        return message;
    }

    /**
     * Returns the norm of the paper's error function 𝒢: how far one proximal gradient step of length 1/L would move
     * each block. It is 0 where no single block can lower J, and NaN where it was not computed.
     */
    public double stationarity() {
        return stationarity;
    }

    @Override
    public String toString() {
        return "J = " + objective() + " after " + iterations() + " sweeps. " + message;
    }
}
