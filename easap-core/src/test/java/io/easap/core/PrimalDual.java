package io.easap.core;

import io.easap.api.Block;
import io.easap.api.Constraint;
import io.easap.api.Link;
import io.easap.api.Matrix;
import io.easap.api.PartialFunction;
import io.easap.api.Penalty;
import io.easap.api.Point;
import io.easap.api.Problem;
import io.easap.api.Term;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An independent reference for convex problems of one-block parts: the primal-dual iteration of Condat and Vũ, run
 * for a long time. It shares no arithmetic with the solver but the penalties' proxes.
 */
public final class PrimalDual {
    private static final int STEPS = 6000;

    private PrimalDual() {}

    /** A term as {@code weight·φ(Σ left·X·right)}. */
    private record Linear(Penalty penalty, double weight, Map<Block, List<Matrix>> sides, Matrix dual) {}

    public static Point solve(Problem problem, Point start) {
        List<Linear> terms = problem.terms().stream().map(PrimalDual::linear).toList();
        Point x = start.copy();
        Map<Block, PartialFunction> smooth = new HashMap<>();
        problem.parts()
                .forEach(part -> smooth.put(
                        part.blocks().get(0), part.open(1).partial(part.blocks().get(0), x)));
        double lipschitz = smooth.values().stream()
                .mapToDouble(f -> f.lipschitz().orElseThrow())
                .max()
                .orElseThrow();
        double squaredNorm = terms.stream()
                .flatMap(term -> term.sides.values().stream())
                .mapToDouble(side -> 2
                        * (side.get(0).rows() == side.get(0).columns()
                                ? 1
                                : side.get(0).dot(side.get(0))))
                .sum();
        double sigma = lipschitz / squaredNorm;
        for (int step = 0; step < STEPS; step++) {
            Point reflected = x.copy();
            for (Block block : problem.freeBlocks()) {
                Matrix gradient = block.zeros();
                smooth.get(block).gradient(x.get(block), gradient);
                terms.stream().filter(term -> term.sides.containsKey(block)).forEach(term -> {
                    List<Matrix> side = term.sides.get(block);
                    gradient.add(
                            1,
                            Parts.times(
                                    Parts.times(side.get(0).transpose(), term.dual),
                                    side.get(1).transpose()));
                });
                x.get(block).add(-0.6 / lipschitz, gradient);
                reflected.get(block).add(-1.2 / lipschitz, gradient);
            }
            terms.forEach(term -> ascend(term, reflected, sigma));
        }
        return x;
    }

    private static void ascend(Linear term, Point point, double sigma) {
        term.sides.forEach((block, side) ->
                term.dual.add(sigma, Parts.times(Parts.times(side.get(0), point.get(block)), side.get(1))));
        Matrix scaled = term.dual.copy();
        Matrix prox = term.dual.copy();
        scaled.scale(1 / sigma);
        term.penalty.prox(scaled, term.weight / sigma, prox);
        term.dual.add(-sigma, prox);
    }

    private static Linear linear(Term term) {
        if (term instanceof Constraint own) {
            Block block = own.block();
            List<Matrix> side = List.of(Matrix.identity(block.rows()), Matrix.identity(block.columns()));
            return new Linear(own.penalty(), own.weight(), Map.of(block, side), block.zeros());
        }
        Link link = (Link) term;
        Matrix map = link.alignment().map().orElse(Matrix.identity(link.first().rows()));
        map.scale(-1);
        Map<Block, List<Matrix>> sides = new LinkedHashMap<>();
        sides.put(
                link.first(), List.of(Matrix.identity(link.first().rows()), choose(link.first(), link.firstColumns())));
        sides.put(link.second(), List.of(map, choose(link.second(), link.secondColumns())));
        return new Linear(
                link.penalty(),
                link.weight(),
                sides,
                Matrix.zeros(map.rows(), link.firstColumns().size()));
    }

    private static Matrix choose(Block block, List<Integer> columns) {
        return Matrix.of(block.columns(), columns.size(), (r, k) -> columns.get(k) == r ? 1 : 0);
    }
}
