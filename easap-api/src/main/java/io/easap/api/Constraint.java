package io.easap.api;

import java.util.List;

/** The term {@code weight·φ(A)}: a constraint where φ is an indicator, and else a regulariser. */
public final class Constraint implements Term {
    private final Block block;
    private final Penalty penalty;
    private final double weight;

    private Constraint(Block block, Penalty penalty, double weight) {
        this.block = block;
        this.penalty = penalty;
        this.weight = weight;
        TermChecks.check(toString(), weight, () -> penalty.checkShape(block.rows(), block.columns()));
    }

    public static Constraint of(Block block, Penalty penalty, double weight) {
        return new Constraint(block, penalty, weight);
    }

    public Block block() {
        return block;
    }

    public Penalty penalty() {
        return penalty;
    }

    @Override
    public double weight() {
        return weight;
    }

    @Override
    public List<Block> blocks() {
        return List.of(block);
    }

    @Override
    public String toString() {
        return penalty.name() + " on " + block;
    }
}
