package io.easap.constraints;

/**
 * Minimises {@code ½‖x − v‖² + λ·Σ |xᵢ₊₁ − xᵢ|} by Johnson's dynamic programme, in linear time.
 *
 * <p>The least cost of the entries up to i, as a function of xᵢ, has a rising, piecewise linear derivative. To pass to
 * the next entry, that derivative is clipped to ±λ, and the next misfit is added. The two points of clipping bound xᵢ
 * once xᵢ₊₁ is known. The derivative's knots stand in a queue that is open at both ends.
 */
final class FusedLasso {
    private final double lambda;
    private final double[] knot;
    private final int[] bend;
    private final double[] lower;
    private final double[] upper;
    private int head;
    private int tail;

    FusedLasso(int size, double lambda) {
        this.lambda = lambda;
        knot = new double[2 * size];
        bend = new int[2 * size];
        lower = new double[size];
        upper = new double[size];
    }

    /** Replaces v by x. */
    void solve(Line line) {
        if (flattens(line)) {
            return;
        }
        int last = line.size() - 1;
        head = line.size();
        tail = head - 1;
        for (int i = 0; i < last; i++) {
            double clipped = i == 0 ? 0 : lambda;
            lower[i] = clipBelow(line.get(i) + (clipped - lambda));
            upper[i] = clipAbove(line.get(i) + (lambda - clipped));
        }
        line.set(last, clipBelow(line.get(last) + lambda));
        for (int i = last - 1; i >= 0; i--) {
            line.set(i, Math.max(lower[i], Math.min(upper[i], line.get(i + 1))));
        }
    }

    /** Writes the mean where that is the answer. Besides saving time, this keeps a huge λ from drowning the data. */
    private boolean flattens(Line line) {
        double sum = 0;
        for (int i = 0; i < line.size(); i++) {
            sum += line.get(i);
        }
        double mean = sum / line.size();
        double excess = 0;
        for (int i = 0; i < line.size() - 1; i++) {
            excess += line.get(i) - mean;
            if (Math.abs(excess) > lambda) {
                return false;
            }
        }
        for (int i = 0; i < line.size(); i++) {
            line.set(i, mean);
        }
        return true;
    }

    /** Follows the function that is {@code x − offset} left of all knots to its zero, which becomes the first knot. */
    private double clipBelow(double offset) {
        int slope = 1;
        double intercept = offset;
        for (; head <= tail && slope * knot[head] < intercept; head++) {
            slope += bend[head];
            intercept += bend[head] * knot[head];
        }
        head--;
        knot[head] = intercept / slope;
        bend[head] = slope;
        return knot[head];
    }

    /** The same from the right, never passing the knot that was just put first. */
    private double clipAbove(double offset) {
        int slope = 1;
        double intercept = offset;
        for (; tail > head && slope * knot[tail] > intercept; tail--) {
            slope -= bend[tail];
            intercept -= bend[tail] * knot[tail];
        }
        tail++;
        knot[tail] = intercept / slope;
        bend[tail] = -slope;
        return knot[tail];
    }
}
