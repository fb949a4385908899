package io.easap.api;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** A smooth part given by its value and its gradient at a whole point. */
record LambdaPart(List<Block> blocks, ToDoubleFunction<Point> value, SmoothPart.Gradient gradient)
        implements SmoothPart {
    @Override
    public Evaluator open(int threads) {
        return (block, point) -> new PartialFunction() {
            @Override
            public double value(Matrix x) {
                return value.applyAsDouble(point.with(block, x));
            }

            @Override
            public void gradient(Matrix x, Matrix out) {
                gradient.at(point.with(block, x), block, out);
            }
        };
    }
}
