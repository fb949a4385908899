package io.easap.tensor.fusion;

import io.easap.api.Matrix;
import io.easap.api.SmoothPenalty;
import io.easap.api.Trait;
import java.util.Arrays;
import java.util.Set;

/** {@code Σᵢ ‖row i‖² / varianceᵢ}, for a column of positive variances. */
record RowRidge(Matrix variances) implements SmoothPenalty {
    @Override
    public double value(Matrix x) {
        Matrix slope = x.copy();
        gradient(x, slope);
        return slope.dot(x) / 2;
    }

    @Override
    public void prox(Matrix v, double step, Matrix out) {
        Arrays.setAll(out.values(), at -> v.values()[at] / (1 + 2 * step / variance(at)));
    }

    @Override
    public void gradient(Matrix x, Matrix out) {
        Arrays.setAll(out.values(), at -> 2 * x.values()[at] / variance(at));
    }

    private double variance(int entry) {
        return variances.get(entry % variances.rows(), 0);
    }

    @Override
    public double lipschitz() {
        return 2 / Arrays.stream(variances.values()).min().orElseThrow();
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.CONVEX, Trait.COLUMNWISE, Trait.QUADRATIC);
    }
}
