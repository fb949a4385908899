package io.easap.api;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The term {@code weight·H(A, B, …)} of a general {@link Coupling}. */
public final class Tie implements Term {
    private final List<Block> blocks;
    private final Coupling coupling;
    private final double weight;

    private Tie(List<Block> blocks, Coupling coupling, double weight) {
        this.blocks = blocks;
        this.coupling = coupling;
        this.weight = weight;
        TermChecks.check(toString(), weight, () -> {
            if (blocks.isEmpty() || Set.copyOf(blocks).size() < blocks.size()) {
                throw new InputException("a coupling needs blocks, and each only once");
            }
            coupling.checkBlocks(blocks);
        });
    }

    public static Tie of(List<Block> blocks, Coupling coupling, double weight) {
        return new Tie(List.copyOf(blocks), coupling, weight);
    }

    public Coupling coupling() {
        return coupling;
    }

    @Override
    public double weight() {
        return weight;
    }

    @Override
    public List<Block> blocks() {
        return blocks;
    }

    @Override
    public String toString() {
        return coupling.name() + " between " + blocks.stream().map(Block::name).collect(Collectors.joining(" and "));
    }
}
