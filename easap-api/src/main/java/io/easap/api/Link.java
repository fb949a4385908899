package io.easap.api;

import java.util.List;

/**
 * The term {@code weight·φ(A − P·B)} between a first block A and a second block B, over all their columns or some.
 *
 * <p>An entry of the difference that is only rounding, next to the entries of A, counts as zero. Otherwise a penalty
 * such as ℓp, which is infinitely steep at zero, would charge for the last bit.
 */
public final class Link implements Term {
    private final Block first;
    private final Block second;
    private final Penalty penalty;
    private final double weight;
    private final Alignment alignment;

    private Link(Block first, Block second, Penalty penalty, double weight, Alignment alignment) {
        this.first = first;
        this.second = second;
        this.penalty = penalty;
        this.weight = weight;
        this.alignment = alignment;
        TermChecks.check(toString(), weight, () -> {
            if (first.equals(second)) {
                throw new InputException("a block cannot be linked to itself");
            }
            alignment.check(first, second);
            penalty.checkShape(first.rows(), firstColumns().size());
        });
    }

    /** Returns {@code weight·φ(first − second)}. */
    public static Link of(Block first, Block second, Penalty penalty, double weight) {
        return of(first, second, penalty, weight, Alignment.direct());
    }

    /** Returns the link through the alignment's map, on the alignment's columns. */
    public static Link of(Block first, Block second, Penalty penalty, double weight, Alignment alignment) {
        return new Link(first, second, penalty, weight, alignment);
    }

    public Block first() {
        return first;
    }

    public Block second() {
        return second;
    }

    public Penalty penalty() {
        return penalty;
    }

    public Alignment alignment() {
        return alignment;
    }

    /** Returns the linked columns of the first block, from 0. */
    public List<Integer> firstColumns() {
        return alignment.firstColumns(first);
    }

    /** Returns the linked columns of the second block, from 0, in the order of their partners. */
    public List<Integer> secondColumns() {
        return alignment.secondColumns(second);
    }

    @Override
    public double weight() {
        return weight;
    }

    @Override
    public List<Block> blocks() {
        return List.of(first, second);
    }

    @Override
    public String toString() {
        return penalty.name() + " between " + first + " and " + second;
    }
}
