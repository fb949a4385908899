package io.easap.tensor.internal.dense;

import io.easap.internal.kernel.Tiles;
import java.util.function.IntFunction;

/**
 * The tensor contracted with the factors of one group of modes. It takes one pass over the data, and then serves every
 * mode of the other group. Where it would not fit beside the data, it is made slab by slab for each of those modes.
 */
final class PartialProduct {
    /** Enough to keep the threads of a large machine evenly busy. The bits depend on it, so it is not theirs to set. */
    private static final int TASKS = 32;

    /** The multiply-adds of a pass that take as long as one of a fold, which waits for memory. */
    private static final int FOLD_COST = 8;

    private final Crew crew;
    private final KhatriRao kept;
    private final KhatriRao summed;
    private final BlockProduct product;
    private final int height;
    private final Blocks slabs;
    private final Blocks terms;
    private final Strips strips;
    private final IntFunction<Scratch> scratch;
    private boolean current;

    private final class Scratch {
        final Strips panel;
        final double[] weights = new double[height];
        final BlockProduct.Worker multiplier = product.worker();

        Scratch(Strips.Layout layout) {
            panel = new Strips(
                    layout, Blocks.ceiling(product.summed().size(), crew.tiles().streams()) * Tiles.STREAMS);
        }
    }

    /** Takes the bytes that it may fill to save passes. Otherwise it fills an eighth of them. */
    PartialProduct(
            Crew crew, KhatriRao kept, KhatriRao summed, BlockProduct product, Strips.Layout layout, long bytes) {
        this.crew = crew;
        this.kept = kept;
        this.summed = summed;
        this.product = product;
        this.height = layout.height();
        int few = layout.columnsIn(bytes / 8);
        boolean whole = kept.modes() > 1 && kept.columns() <= layout.columnsIn(bytes);
        this.slabs = Blocks.ofAtMost(kept.columns(), whole ? kept.columns() : few);
        int wanted = Blocks.ceiling(TASKS, Blocks.ceiling(slabs.size(), product.keptSize()));
        this.terms = Blocks.inParts(product.summed().count(), Math.max(1, Math.min(wanted, few / slabs.size())));
        this.strips = new Strips(layout, terms.count() * slabs.size());
        this.scratch = crew.scratch(() -> new Scratch(layout));
    }

    /** Notes that a factor of the summed modes has changed. */
    void outdate() {
        current = false;
    }

    /** Overwrites the first columns of out with the contraction of all modes but one of the kept group. */
    void contract(int mode, Strips out) {
        out.clear(0, kept.length(mode));
        for (int index = 0; index < slabs.count(); index++) {
            Slab slab = new Slab(strips, terms.count(), slabs.from(index), slabs.to(index));
            if (!current) {
                pass(slab);
                current = slabs.count() == 1;
            }
            fold(slab, mode, out);
        }
    }

    private void pass(Slab slab) {
        Blocks blocks = Blocks.ofAtMost(slab.to() - slab.from(), product.keptSize());
        long work = (long) height * blocks.length() * summed.columns();
        crew.run(work, blocks.count() * terms.count(), (task, worker) -> {
            int block = task % blocks.count();
            addTerm(
                    slab,
                    task / blocks.count(),
                    slab.from() + blocks.from(block),
                    blocks.size(block),
                    scratch.apply(worker));
        });
    }

    private void addTerm(Slab slab, int term, int from, int count, Scratch own) {
        Blocks blocks = product.summed();
        int at = slab.column(term, from);
        strips.clear(at, count);
        for (int block = terms.from(term); block < terms.to(term); block++) {
            summed.fill(crew.tiles(), blocks.from(block), blocks.size(block), own.panel, own.weights);
            own.multiplier.add(crew.tiles(), from, count, block, own.panel, strips, at);
        }
    }

    private void fold(Slab slab, int mode, Strips out) {
        long work = (long) FOLD_COST * height * slab.terms() * (slab.to() - slab.from());
        Blocks indices = Blocks.inParts(kept.length(mode), crew.threads(work));
        crew.run(
                work,
                indices.count(),
                (part, worker) -> kept.fold(
                        crew.tiles(),
                        slab,
                        mode,
                        indices.from(part),
                        indices.to(part),
                        out,
                        scratch.apply(worker).weights));
    }
}
