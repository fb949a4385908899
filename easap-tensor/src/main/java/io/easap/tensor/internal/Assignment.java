package io.easap.tensor.internal;

import io.easap.api.Matrix;
import java.util.Arrays;

/** The assignment of rows to columns with the highest total score, by shortest augmenting paths in O(n³). */
public final class Assignment {
    private final Matrix score;
    private final int size;
    private final double[] rowPrice;
    private final double[] columnPrice;
    private final int[] owner;

    private Assignment(Matrix score) {
        this.score = score;
        this.size = Math.max(score.rows(), score.columns());
        this.rowPrice = new double[size];
        this.columnPrice = new double[size + 1];
        this.owner = new int[size + 1];
        Arrays.fill(owner, -1);
    }

    /** Returns each row's column, or −1 for a row that is left over. A score that is not finite counts as 0. */
    public static int[] best(Matrix score) {
        Assignment assignment = new Assignment(score);
        for (int row = 0; row < assignment.size; row++) {
            assignment.place(row);
        }
        int[] partner = new int[score.rows()];
        Arrays.fill(partner, -1);
        for (int column = 0; column < score.columns(); column++) {
            if (assignment.owner[column] < score.rows()) {
                partner[assignment.owner[column]] = column;
            }
        }
        return partner;
    }

    private double cost(int row, int column) {
        boolean real = row < score.rows() && column < score.columns() && Double.isFinite(score.get(row, column));
        return real ? -score.get(row, column) : 0;
    }

    /** Seats the row at a spare column, and moves rows along the cheapest path from there to a free one. */
    private void place(int row) {
        double[] distance = new double[size];
        int[] before = new int[size];
        boolean[] reached = new boolean[size + 1];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        owner[size] = row;
        int at = size;
        while (owner[at] >= 0) {
            reached[at] = true;
            int nearest = -1;
            for (int column = 0; column < size; column++) {
                if (!reached[column]) {
                    double reduced = cost(owner[at], column) - rowPrice[owner[at]] - columnPrice[column];
                    if (reduced < distance[column]) {
                        distance[column] = reduced;
                        before[column] = at;
                    }
                    nearest = nearest < 0 || distance[column] < distance[nearest] ? column : nearest;
                }
            }
            reprice(reached, distance, distance[nearest]);
            at = nearest;
        }
        for (; at != size; at = before[at]) {
            owner[at] = owner[before[at]];
        }
    }

    private void reprice(boolean[] reached, double[] distance, double gap) {
        for (int column = 0; column <= size; column++) {
            if (reached[column]) {
                rowPrice[owner[column]] += gap;
                columnPrice[column] -= gap;
            } else {
                distance[column] -= gap;
            }
        }
    }
}
