package io.easap.examples.plugins;

import io.easap.api.Block;
import io.easap.api.Matrix;
import io.easap.api.PartialFunction;
import io.easap.api.SmoothPart;
import java.util.List;
import java.util.OptionalDouble;

/** {@code √(1 + ‖X − target‖²)}, which pulls one block to a target with bounded force. */
record RobustFit(Block block, Matrix target) implements SmoothPart {
    @Override
    public List<Block> blocks() {
        return List.of(block);
    }

    @Override
    public Evaluator open(int threads) {
        return (free, point) -> new PartialFunction() {
            @Override
            public double value(Matrix x) {
                return Math.hypot(1, x.distance(target));
            }

            @Override
            public void gradient(Matrix x, Matrix out) {
                out.copyFrom(x);
                out.add(-1, target);
                out.scale(1 / value(x));
            }

            @Override
            public OptionalDouble lipschitz() {
                return OptionalDouble.of(1);
            }
        };
    }
}
