package io.easap.api;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The objective {@code J = Σ smooth parts + Σ terms}, and the blocks that keep their start. Immutable. */
public final class Problem {
    private final List<SmoothPart> parts;
    private final List<Term> terms;
    private final Set<Block> fixed;
    private final List<Block> blocks;

    private Problem(List<SmoothPart> parts, List<Term> terms, Set<Block> fixed) {
        this.parts = List.copyOf(parts);
        this.terms = List.copyOf(terms);
        this.fixed = Set.copyOf(fixed);
        this.blocks = parts.stream().flatMap(part -> part.blocks().stream()).toList();
    }

    /** Returns the sum of the smooth parts. A sweep visits their blocks in this order. */
    public static Problem of(SmoothPart... parts) {
        return of(List.of(parts));
    }

    /** Returns the sum of the smooth parts. A sweep visits their blocks in this order. */
    public static Problem of(List<? extends SmoothPart> parts) {
        if (parts.isEmpty() || parts.stream().anyMatch(part -> part.blocks().isEmpty())) {
            throw new InputException("a problem needs at least one smooth part, and each part at least one block");
        }
        Problem problem = new Problem(List.copyOf(parts), List.of(), Set.of());
        Set<String> names = new HashSet<>();
        for (Block block : problem.blocks) {
            if (!names.add(block.name())) {
                throw new InputException("two blocks are named \"" + block + "\"; each belongs to one smooth part");
            }
        }
        return problem;
    }

    /** Returns this problem with one more term. */
    public Problem plus(Term term) {
        term.blocks().forEach(block -> requireOwned(block, term.toString()));
        List<Term> more = new ArrayList<>(terms);
        more.add(term);
        return new Problem(parts, more, fixed);
    }

    /** Returns this problem with a block that keeps its start, bit for bit. */
    public Problem fix(Block block) {
        requireOwned(block, "fix");
        Set<Block> more = new HashSet<>(fixed);
        more.add(block);
        return new Problem(parts, terms, more);
    }

    private void requireOwned(Block block, String user) {
        if (!blocks.contains(block)) {
            throw new InputException(user + ": no smooth part owns a " + block.rows() + "×" + block.columns()
                    + " block " + block + "; the blocks are " + blocks);
        }
    }

    public List<SmoothPart> parts() {
        return parts;
    }

    public List<Term> terms() {
        return terms;
    }

    /** Returns all blocks, the fixed ones too, in the order of a sweep. */
    public List<Block> blocks() {
        return blocks;
    }

    public boolean isFixed(Block block) {
        return fixed.contains(block);
    }

    /** Returns the blocks that are not fixed, in the order of a sweep. */
    public List<Block> freeBlocks() {
        return blocks.stream().filter(block -> !isFixed(block)).toList();
    }
}
