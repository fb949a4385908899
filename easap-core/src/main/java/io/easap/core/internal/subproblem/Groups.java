package io.easap.core.internal.subproblem;

import io.easap.api.Block;
import io.easap.api.Problem;
import io.easap.api.Term;
import io.easap.api.Tie;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the sets of blocks that terms join, and that can therefore only move well together. */
public final class Groups {
    private Groups() {}

    /** Returns the groups in the order of their first blocks. */
    public static List<List<Block>> of(Problem problem) {
        List<Block> free = problem.freeBlocks();
        List<Term> joining = problem.terms().stream()
                .filter(term -> !(term instanceof Tie tie) || Terms.isQuadratic(tie))
                .toList();
        List<List<Block>> groups = new ArrayList<>();
        Set<Block> seen = new HashSet<>();
        for (Block block : free) {
            if (!seen.contains(block)) {
                Set<Block> reached = reach(block, joining, free);
                seen.addAll(reached);
                List<Block> group = free.stream().filter(reached::contains).toList();
                groups.add(group);
                if (hasInnerTie(problem, joining, group)) {
                    group.forEach(member -> groups.add(List.of(member)));
                }
            }
        }
        return groups;
    }

    /** Returns those of the candidates that a path of the given terms joins to the block. */
    static Set<Block> reach(Block block, List<Term> joining, List<Block> candidates) {
        Set<Block> reached = new HashSet<>();
        reach(block, joining, candidates, reached);
        return reached;
    }

    private static void reach(Block block, List<Term> joining, List<Block> free, Set<Block> reached) {
        if (free.contains(block) && reached.add(block)) {
            joining.stream()
                    .filter(term -> term.blocks().contains(block))
                    .flatMap(term -> term.blocks().stream())
                    .forEach(next -> reach(next, joining, free, reached));
        }
    }

    /** A general coupling has a prox in one block only, so blocks that it ties must also be visited alone. */
    private static boolean hasInnerTie(Problem problem, List<Term> joining, List<Block> group) {
        return problem.terms().stream()
                .filter(term -> !joining.contains(term))
                .anyMatch(tie -> tie.blocks().stream().filter(group::contains).count() > 1);
    }
}
