package io.easap.core.internal.subproblem;

import io.easap.api.Matrix;
import io.easap.api.Point;

/** The step of a block under one term that it enters with no map: a gradient step and a shifted prox. */
final class ClosedProx {
    private final Operand operand;
    private final Matrix input;
    private final Matrix output;

    ClosedProx(Operand operand) {
        this.operand = operand;
        this.input = operand.zeros();
        this.output = operand.zeros();
    }

    void minimise(Model model, Point live) {
        model.minimise(live.get(model.block));
        operand.evaluate(live, input);
        operand.penalty.prox(input, operand.term.weight() / model.shift[0], output);
        operand.reach(live, model.block, output);
    }
}
