package io.easap.core.internal.subproblem;

import io.easap.api.Matrix;
import io.easap.api.Trait;
import java.util.Arrays;
import java.util.Objects;

/**
 * Solves a block under one columnwise penalty by minimising over one column at a time, which for nonnegativity is
 * HALS. Each move is a prox with that column's own curvature, so it descends for a nonconvex penalty too.
 */
final class ColumnDescent {
    private static final int MAX_PASSES = 12;

    private final Operand operand;
    private final double share;
    private final boolean stepIsIrrelevant;
    private final Matrix input;
    private final Matrix output;
    private final double[] slope;
    private final double[] curvature;

    /** The move from the centre. Each column has its own array, so that the compiler vectorises the sums. */
    private final double[][] moves;

    ColumnDescent(Operand operand, Subproblem.Accuracy accuracy) {
        int rows = operand.first.rows();
        this.operand = operand;
        this.share = accuracy.share();
        this.stepIsIrrelevant = operand.has(Trait.SEPARABLE) && operand.has(Trait.INDICATOR);
        this.input = Matrix.zeros(rows, 1);
        this.output = Matrix.zeros(rows, 1);
        this.slope = new double[rows];
        this.curvature = new double[rows];
        this.moves = new double[operand.first.columns()][rows];
    }

    /** A quadratic penalty is left to the linear solver, which is exact. */
    static boolean suits(Operand operand) {
        return !operand.isLink() && operand.isColumnwise() && !operand.has(Trait.QUADRATIC);
    }

    void minimise(Model model, Matrix x) {
        Grams grams = Objects.requireNonNull(model.grams());
        for (double[] move : moves) {
            Arrays.fill(move, 0);
        }
        double firstChange = 0;
        for (int pass = 0; pass < MAX_PASSES; pass++) {
            double change = 0;
            for (int column = 0; column < moves.length; column++) {
                differentiate(model, grams, column);
                change += step(model, x, column);
            }
            firstChange = pass == 0 ? change : firstChange;
            if (change <= share * share * firstChange) {
                return;
            }
        }
    }

    /** Fills in the slope and the curvature of the model along one column. */
    private void differentiate(Model model, Grams grams, int column) {
        System.arraycopy(model.slope().values(), column * slope.length, slope, 0, slope.length);
        add(model.shift[column], moves[column], slope);
        if (grams.isShared()) {
            for (int other = 0; other < moves.length; other++) {
                add(grams.mean().get(other, column), moves[other], slope);
            }
            Arrays.fill(curvature, model.diagonal(column));
            return;
        }
        double largest = 0;
        for (int i = 0; i < slope.length; i++) {
            for (int other = 0; other < moves.length; other++) {
                slope[i] += moves[other][i] * grams.entry(i, other, column);
            }
            curvature[i] = Math.max(grams.entry(i, column, column), 0) + model.shift[column];
            largest = Math.max(largest, curvature[i]);
        }
        if (!stepIsIrrelevant) {
            Arrays.fill(curvature, largest);
        }
    }

    private static void add(double factor, double[] source, double[] target) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
        }
    }

    /** Moves one column, and returns the squared length of the move in the model's metric. */
    private double step(Model model, Matrix x, int column) {
        for (int i = 0; i < slope.length; i++) {
            input.set(i, 0, x.get(i, column) - slope[i] / curvature[i]);
        }
        operand.penalty.prox(input, operand.term.weight() / curvature[0], output);
        double change = 0;
        for (int i = 0; i < slope.length; i++) {
            double move = output.get(i, 0) - x.get(i, column);
            change += curvature[i] * move * move;
            moves[column][i] = output.get(i, 0) - model.centre.get(i, column);
        }
        Columns.copy(output, 0, x, column);
        return change;
    }
}
