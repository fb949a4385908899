package io.easap.core.methods;

import io.easap.api.Block;
import io.easap.api.Constraint;
import io.easap.api.InputException;
import io.easap.api.Link;
import io.easap.api.Point;
import io.easap.api.SmoothCoupling;
import io.easap.api.SmoothPenalty;
import io.easap.api.Term;
import io.easap.api.Tie;
import io.easap.api.method.Method;
import io.easap.api.method.Run;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.MethodProvider;
import io.easap.core.internal.subproblem.Terms;
import java.util.List;

/**
 * PALM, by Bolte, Sabach and Teboulle, in the roles that the paper gives it: for each block, a gradient step on the
 * couplings and a prox step on its smooth part and its constraints. So every coupling must be smooth.
 */
public final class Palm implements Method {
    private static final double MARGIN = 1.1;

    @Override
    public Runnable start(Run run) {
        List<Term> terms = run.problem().terms();
        List<Term> constraints =
                terms.stream().filter(Constraint.class::isInstance).toList();
        List<Term> couplings =
                terms.stream().filter(term -> !constraints.contains(term)).toList();
        couplings.forEach(Palm::requireSmooth);
        List<Runnable> steps = run.problem().freeBlocks().stream()
                .map(block -> step(run, block, couplings, constraints))
                .toList();
        return () -> steps.forEach(Runnable::run);
    }

    private static void requireSmooth(Term term) {
        if (!(term instanceof Link link && link.penalty() instanceof SmoothPenalty)
                && !(term instanceof Tie tie && tie.coupling() instanceof SmoothCoupling)) {
            throw new InputException("method palm steps along the gradient of each coupling, but " + term
                    + " is not smooth, so it has none. Use the method auto or easap");
        }
    }

    private static Runnable step(Run run, Block block, List<Term> couplings, List<Term> constraints) {
        Terms coupling = new Terms(List.of(block), couplings, run.point());
        Run.ExactStep prox = run.exactStep(List.of(block), constraints);
        double tau = MARGIN * coupling.lipschitz(block);
        if (tau == 0) {
            return prox::take;
        }
        Point centre = Point.zeros(List.of(block));
        return () -> {
            coupling.gradient(run.point(), block, centre.get(block));
            centre.get(block).scale(-1 / tau);
            centre.get(block).add(1, run.point().get(block));
            prox.take(tau, centre);
        };
    }

    /** Makes this known as {@code palm}. */
    public static final class Provider extends MethodProvider {
        public Provider() {
            super("palm", "a gradient step on the couplings, which must be smooth");
        }

        @Override
        protected Method create(Arguments arguments) {
            return new Palm();
        }
    }
}
