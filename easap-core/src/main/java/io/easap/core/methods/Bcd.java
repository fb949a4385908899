package io.easap.core.methods;

import io.easap.api.InputException;
import io.easap.api.method.Method;
import io.easap.api.method.Run;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.MethodProvider;
import io.easap.api.plugin.Parameter;
import java.util.List;

/** Proximal block coordinate descent: each block in turn minimises {@code J + τ/2·‖x − xᵏ‖²}. */
public final class Bcd implements Method {
    private final double proximal;

    /** Takes τ as a thousandth of each block's mean curvature. */
    public Bcd() {
        this(1e-3);
    }

    /** Takes τ as this share of each block's mean curvature, so that it does not depend on units. */
    public Bcd(double proximal) {
        if (!(proximal >= 0 && Double.isFinite(proximal))) {
            throw new InputException("proximal is " + proximal + ", but must be finite and at least 0");
        }
        this.proximal = proximal;
    }

    @Override
    public Runnable start(Run run) {
        List<Run.ExactStep> steps = run.problem().freeBlocks().stream()
                .map(block -> run.exactStep(List.of(block), run.problem().terms()))
                .toList();
        return () -> steps.forEach(step -> step.take(proximal * step.curvature(), run.point()));
    }

    /** Makes this known as {@code bcd}. */
    public static final class Provider extends MethodProvider {
        private static final Parameter<Double> PROXIMAL = Parameter.number(
                        "proximal", "τ as a share of the block's curvature")
                .withDefault(new Bcd().proximal);

        public Provider() {
            super("bcd", "proximal block coordinate descent", PROXIMAL);
        }

        @Override
        protected Method create(Arguments arguments) {
            return new Bcd(arguments.get(PROXIMAL));
        }
    }
}
