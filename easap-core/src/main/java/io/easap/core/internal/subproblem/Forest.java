package io.easap.core.internal.subproblem;

import io.easap.api.Block;
import io.easap.api.Trait;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A spanning forest of the links among some blocks, in which each child follows from its parent with no inverse: the
 * child is the first block of its link, or the link has no map.
 */
final class Forest {
    /** The blocks, each after its parent. */
    final List<Block> order = new ArrayList<>();

    private final Map<Block, Operand> toParent = new HashMap<>();

    Forest(List<Block> blocks, List<Operand> operands) {
        List<Operand> edges = operands.stream()
                .filter(operand -> operand.isLink() && blocks.containsAll(operand.term.blocks()))
                .sorted(Comparator.comparing(operand -> !operand.has(Trait.EQUALITY)))
                .toList();
        // A constrained block makes the best root, since the others can then follow its projection.
        List<Block> roots = blocks.stream()
                .sorted(Comparator.<Block, Boolean>comparing(
                                block -> edges.stream().anyMatch(edge -> edge.map != null && edge.first.equals(block)))
                        .thenComparing(block -> operands.stream()
                                .noneMatch(operand -> !operand.isLink() && operand.first.equals(block))))
                .toList();
        for (Block root : roots) {
            if (!order.contains(root)) {
                order.add(root);
                grow(edges);
            }
        }
    }

    private void grow(List<Operand> edges) {
        for (Operand edge : edges) {
            for (Block child : edge.term.blocks()) {
                if (!order.contains(child) && order.contains(edge.other(child)) && edge.isDirectIn(child)) {
                    order.add(child);
                    toParent.put(child, edge);
                    grow(edges);
                    return;
                }
            }
        }
    }

    /** Returns the link of a block to its parent, or null for a root. */
    @Nullable
    Operand toParent(Block block) {
        return toParent.get(block);
    }

    boolean contains(Operand link) {
        return toParent.containsValue(link);
    }
}
