package io.easap.core.internal.subproblem;

import io.easap.api.Block;
import io.easap.api.Point;
import io.easap.api.Problem;
import io.easap.api.Term;
import io.easap.api.Tie;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Moves scale between the blocks of multilinear parts, column by column, wherever that lowers the terms.
 *
 * <p>No smooth part resists such a move, and steps in single blocks cannot make it. They would crawl along it for
 * thousands of sweeps whenever a term is weak next to the data.
 */
public final class Rescaling {
    private final List<Exchange> exchanges = new ArrayList<>();

    /** Blocks that equations join, which can only be scaled together, and the parts that own them. */
    private record Unit(List<Block> blocks, Set<Integer> parts, boolean hasTerms) {}

    public Rescaling(Problem problem, Point live) {
        List<Unit> units = problem.freeBlocks().stream()
                .map(block -> equated(problem, block))
                .distinct()
                .flatMap(blocks -> unit(problem, blocks).stream())
                .toList();
        for (int index = 0; index < units.size(); index++) {
            List<Unit> others = new ArrayList<>(units);
            Collections.rotate(others, -index);
            Unit unit = others.remove(0);
            others.sort(Comparator.comparing(Unit::hasTerms));
            partners(unit, others)
                    .map(partners -> new Exchange(unit.blocks, partners, problem.terms(), live))
                    .filter(Exchange::canGain)
                    .ifPresent(exchanges::add);
        }
    }

    private static List<Block> equated(Problem problem, Block block) {
        Set<Block> reached = Groups.reach(
                block,
                problem.terms().stream().filter(Exchange::isPlainEquation).toList(),
                problem.blocks());
        return problem.blocks().stream().filter(reached::contains).toList();
    }

    /** Returns the unit if it can be scaled: all its blocks are free, in multilinear parts of their own, and untied. */
    private static Optional<Unit> unit(Problem problem, List<Block> blocks) {
        List<Term> terms = problem.terms().stream()
                .filter(term -> !Collections.disjoint(term.blocks(), blocks))
                .toList();
        Set<Integer> parts = IntStream.range(0, problem.parts().size())
                .filter(index -> problem.parts().get(index).isMultilinear())
                .filter(index ->
                        !Collections.disjoint(problem.parts().get(index).blocks(), blocks))
                .boxed()
                .collect(Collectors.toSet());
        boolean held =
                blocks.stream().anyMatch(problem::isFixed) || terms.stream().anyMatch(Tie.class::isInstance);
        return held || parts.size() < blocks.size()
                ? Optional.empty()
                : Optional.of(new Unit(blocks, parts, !terms.isEmpty()));
    }

    /** Returns the first blocks that can make up for the unit in each of its parts, if there are any. */
    private static Optional<List<Block>> partners(Unit unit, List<Unit> others) {
        Set<Integer> open = new HashSet<>(unit.parts);
        List<Block> partners = new ArrayList<>();
        for (Unit other : others) {
            if (open.containsAll(other.parts)) {
                open.removeAll(other.parts);
                partners.addAll(other.blocks);
            }
        }
        return open.isEmpty() && unit.hasTerms ? Optional.of(partners) : Optional.empty();
    }

    /** Makes each move that gains more than the given amount. */
    public void take(double negligible) {
        exchanges.forEach(exchange -> exchange.take(negligible));
    }
}
