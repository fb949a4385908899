package io.easap.core.internal.subproblem;

import io.easap.api.Matrix;

/** An equation {@code A = P·B} on an edge of the forest. It exerts no force, because every move keeps it. */
final class Rod implements Spring {
    /** So far above the child's curvature that the preconditioner is that of the equation, to rounding. */
    private static final double RIGID = 1e14;

    /** The curvature that each column of the link meets. The caller fills it in. */
    final double[] curvature;

    private final Operand operand;

    Rod(Operand operand) {
        this.operand = operand;
        this.curvature = new double[operand.firstColumns.length];
    }

    @Override
    public Operand operand() {
        return operand;
    }

    @Override
    public void force(Matrix argument, boolean direction, Matrix force) {
        Columns.clear(force);
    }

    @Override
    public double stiffness(int column) {
        return RIGID * curvature[column];
    }
}
