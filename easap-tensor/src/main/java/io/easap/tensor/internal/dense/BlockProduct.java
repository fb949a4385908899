package io.easap.tensor.internal.dense;

import io.easap.internal.kernel.Tiles;

/**
 * Multiplies a Khatri-Rao panel by a block of the tensor, or of its pattern of observed entries. One side of the block
 * is summed over, and the other is kept.
 */
interface BlockProduct {
    /** The bytes of strips that may be read over and over: half of a small second-level cache. */
    int CACHE = 256 << 10;

    /** Returns the most kept indices that a block should have. */
    int keptSize();

    /** Returns the blocks of the summed indices. */
    Blocks summed();

    /** Returns the product for one thread, with scratch space of its own. */
    Worker worker();

    /** The product on one thread. */
    interface Worker {
        /**
         * Adds the product for a range of kept indices and one block of summed ones to out, from its column {@code
         * outAt}. The panel has room for {@link Tiles#STREAMS} shares of the block.
         */
        void add(Tiles tiles, int keptFrom, int keptCount, int block, Strips panel, Strips out, int outAt);
    }
}
