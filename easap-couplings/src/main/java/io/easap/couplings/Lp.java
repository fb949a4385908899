package io.easap.couplings;

import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.Trait;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.Parameter;
import io.easap.api.plugin.PenaltyProvider;
import java.util.Set;

/**
 * {@code Σ |dᵢⱼ|ᵖ}, the p-th power of the ℓp quasi-norm. It is not convex, yet its prox is the global minimiser.
 *
 * @param p the exponent, above 0 and below 1
 */
public record Lp(double p) implements Penalty {
    /** Newton's method doubles the correct digits, so after a change this small the next is below rounding. */
    private static final double SETTLED = 1e-9;

    public Lp {
        if (!(p > 0 && p < 1)) {
            throw new InputException("p is " + p + ", but must be above 0 and below 1");
        }
    }

    @Override
    public double value(Matrix x) {
        double sum = 0;
        for (double entry : x.values()) {
            sum += entry == 0 ? 0 : Math.pow(Math.abs(entry), p);
        }
        return sum;
    }

    @Override
    public void prox(Matrix v, double step, Matrix out) {
        // At the threshold, zero and the local minimum at the knee are equally good. Above it the latter wins.
        double knee = Math.pow(2 * step * (1 - p), 1 / (2 - p));
        double threshold = knee * (2 - p) / (2 - 2 * p);
        double[] source = v.values();
        double[] target = out.values();
        for (int i = 0; i < source.length; i++) {
            double size = Math.abs(source[i]);
            target[i] = size <= threshold ? 0 : Math.copySign(localMinimum(size, knee, step), source[i]);
        }
    }

    /**
     * Solves {@code x + step·p·xᵖ⁻¹ = size}. The left side is convex, so Newton's method falls to the root from above.
     */
    private double localMinimum(double size, double knee, double step) {
        double x = size;
        double change;
        do {
            double pull = step * p * Math.pow(x, p - 1);
            double next = Math.max(knee, x - (x + pull - size) / (1 - (1 - p) * pull / x));
            change = x - next;
            x = next;
        } while (change > SETTLED * x);
        return x;
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.SEPARABLE);
    }

    @Override
    public String name() {
        return "lp";
    }

    /** Provides {@code lp}. */
    public static final class Provider extends PenaltyProvider {
        private static final Parameter<Double> P =
                Parameter.number("p", "the exponent, above 0 and below 1").withDefault(0.5);

        public Provider() {
            super("lp", "sum of magnitudes to a power below 1: for differences that are mostly zero", P);
        }

        @Override
        protected Penalty create(Arguments arguments) {
            return new Lp(arguments.get(P));
        }
    }
}
