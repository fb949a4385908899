package io.easap.constraints;

import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.Trait;
import io.easap.api.plugin.Arguments;
import io.easap.api.plugin.Parameter;
import io.easap.api.plugin.PenaltyProvider;
import java.util.Set;

/**
 * {@code Σ ‖g‖} over the rows g, or over the columns. Its prox sets whole groups to zero.
 *
 * @param along what forms a group: rows select variables, and columns select components
 */
public record GroupSparsity(Along along) implements Penalty {
    /** Makes each row a group. */
    public GroupSparsity() {
        this(Along.ROWS);
    }

    @Override
    public double value(Matrix x) {
        double sum = 0;
        for (Line group : along.lines(x)) {
            sum += group.norm();
        }
        return sum;
    }

    @Override
    public void prox(Matrix v, double step, Matrix out) {
        out.copyFrom(v);
        for (Line group : along.lines(out)) {
            group.scale(Math.max(0, 1 - step / group.norm()));
        }
    }

    @Override
    public Set<Trait> traits() {
        return along == Along.COLUMNS ? Set.of(Trait.CONVEX, Trait.COLUMNWISE) : Set.of(Trait.CONVEX);
    }

    @Override
    public String name() {
        return "group-sparsity";
    }

    /** Provides {@code group-sparsity}. */
    public static final class Provider extends PenaltyProvider {
        private static final Parameter<String> ALONG = Choices.parameter("along", "what forms a group", Along.ROWS);

        public Provider() {
            super("group-sparsity", "sum of the lengths of rows or columns: sets whole ones to zero", ALONG);
        }

        @Override
        protected Penalty create(Arguments arguments) {
            return new GroupSparsity(Choices.of(Along.class, ALONG, arguments));
        }
    }
}
