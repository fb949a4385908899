package io.easap.core.internal.subproblem;

import io.easap.api.Matrix;
import io.easap.api.SmoothPenalty;
import io.easap.api.Trait;
import org.jspecify.annotations.Nullable;

/** A quadratic penalty {@code ½⟨X, K·X⟩}, which needs no splitting. K is read off its gradient. */
final class QuadraticSpring implements Spring {
    private final Operand operand;
    private final SmoothPenalty penalty;
    private final double stiffness;
    private final @Nullable Matrix rowShape;

    QuadraticSpring(Operand operand) {
        this.operand = operand;
        this.penalty = (SmoothPenalty) operand.penalty;
        if (operand.has(Trait.SEPARABLE)) {
            Matrix slope = Matrix.zeros(1, 1);
            penalty.gradient(Matrix.ofColumn(1), slope);
            stiffness = operand.term.weight() * slope.get(0, 0);
            rowShape = null;
        } else {
            int rows = operand.first.rows();
            rowShape = Matrix.zeros(rows, rows);
            penalty.gradient(Matrix.identity(rows), rowShape);
            double mean = Math.max(RowSystem.meanDiagonal(rowShape), Double.MIN_NORMAL);
            rowShape.scale(1 / mean);
            stiffness = operand.term.weight() * mean;
        }
    }

    /** On a long mode K would be too large to hold, and the penalty's own prox serves better. */
    static boolean suits(Operand operand) {
        return operand.has(Trait.QUADRATIC)
                && operand.penalty instanceof SmoothPenalty
                && (operand.has(Trait.SEPARABLE)
                        || (operand.has(Trait.COLUMNWISE) && operand.first.rows() <= RowSystem.MAX_BASIS));
    }

    @Override
    public Operand operand() {
        return operand;
    }

    @Override
    public void force(Matrix argument, boolean direction, Matrix force) {
        penalty.gradient(argument, force);
        force.scale(operand.term.weight());
    }

    @Override
    public double stiffness(int column) {
        return stiffness;
    }

    @Override
    public @Nullable Matrix rowShape() {
        return rowShape;
    }
}
