package io.easap.tensor.fusion.internal;

import io.easap.api.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A stretch of one axis of the sharp image, with the coarse pixels that see only that stretch. */
public final class Span {
    /** The step from one span to the next is at most this share of their length. */
    private static final double STEP = 0.6;

    /** A coarse pixel belongs to a span that holds this share of its weight. */
    private static final double INSIDE = 0.98;

    private final int first;
    private final double[] shares;
    private final int[] coarse;
    private final Matrix operator;

    private Span(Matrix operator, int first, int length) {
        this.operator = operator;
        this.first = first;
        this.shares = IntStream.range(0, length)
                .mapToDouble(i -> Math.sin(Math.PI * (i + 0.5) / length))
                .toArray();
        this.coarse = IntStream.range(0, operator.rows())
                .filter(row -> weight(row, first, length) >= INSIDE * weight(row, 0, operator.columns()))
                .toArray();
    }

    /**
     * Covers an axis with overlapping spans whose shares sum to 1 at each pixel. If the operator reaches so far that a
     * span would keep under a third of its coarse pixels, longer ones are taken.
     */
    public static List<Span> cover(Matrix operator, int wanted) {
        int size = operator.columns();
        int length = Math.min(wanted, size);
        int steps = (int) Math.ceil((size - length) / (STEP * length));
        List<Span> spans = IntStream.rangeClosed(0, steps)
                .mapToObj(step -> new Span(
                        operator, (int) Math.round((double) step * (size - length) / Math.max(1, steps)), length))
                .toList();
        if (spans.stream().anyMatch(span -> 3L * span.coarse.length * size < (long) length * operator.rows())) {
            return cover(operator, 2 * length);
        }
        double[] totals = new double[size];
        spans.forEach(span -> IntStream.range(0, length).forEach(i -> totals[span.first + i] += span.shares[i]));
        spans.forEach(span -> Arrays.setAll(span.shares, i -> span.shares[i] / totals[span.first + i]));
        return spans;
    }

    private double weight(int row, int from, int length) {
        double sum = 0;
        for (int column = from; column < from + length; column++) {
            sum += Math.abs(operator.get(row, column));
        }
        return sum;
    }

    public int first() {
        return first;
    }

    /** Returns this span's weight in the blend, at its i-th pixel. */
    public double share(int i) {
        return shares[i];
    }

    public int[] sharp() {
        return Matrices.range(first, shares.length);
    }

    public int[] coarse() {
        return coarse.clone();
    }

    /**
     * Returns the operator from this span's sharp pixels to its coarse ones, with each row's weight made whole again.
     */
    public Matrix blur() {
        double[] gains = Arrays.stream(coarse)
                .mapToDouble(row -> weight(row, 0, operator.columns())
                        / Math.max(weight(row, first, shares.length), Double.MIN_NORMAL))
                .toArray();
        return Matrix.of(coarse.length, shares.length, (i, j) -> gains[i] * operator.get(coarse[i], first + j));
    }
}
