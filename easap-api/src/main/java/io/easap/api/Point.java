package io.easap.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A matrix for each of some blocks, the paper's z. A point shares its matrices with whoever made it. */
public final class Point {
    private final Map<Block, Matrix> matrices;
    private final List<Block> blocks;

    private Point(Map<Block, Matrix> matrices) {
        this.matrices = matrices;
        this.blocks = List.copyOf(matrices.keySet());
    }

    /** Returns the point that has, for each block, the matrix that the function gives. */
    public static Point of(List<Block> blocks, Function<Block, Matrix> matrixOf) {
        Map<Block, Matrix> matrices = new LinkedHashMap<>();
        for (Block block : blocks) {
            matrices.put(block, fitting(block, matrixOf.apply(block)));
        }
        return new Point(matrices);
    }

    public static Point zeros(List<Block> blocks) {
        return of(blocks, Block::zeros);
    }

    private static Matrix fitting(Block block, Matrix matrix) {
        if (matrix.rows() != block.rows() || matrix.columns() != block.columns()) {
            throw new InputException(
                    "block " + block + " is " + block.rows() + "×" + block.columns() + ", but was given a " + matrix);
        }
        return matrix;
    }

    public List<Block> blocks() {
        return blocks;
    }

    /** Returns the block's matrix itself, not a copy. */
    public Matrix get(Block block) {
        Matrix matrix = matrices.get(block);
        if (matrix == null) {
            throw new InputException("the point has no " + block.rows() + "×" + block.columns() + " block " + block
                    + "; its blocks are " + blocks);
        }
        return matrix;
    }

    /** Returns a point with this matrix for the block, which shares all other matrices with this point. */
    public Point with(Block block, Matrix matrix) {
        Map<Block, Matrix> changed = new LinkedHashMap<>(matrices);
        changed.put(block, fitting(block, matrix));
        return new Point(changed);
    }

    /** Returns a point that shares nothing with this one. */
    public Point copy() {
        return of(blocks, block -> get(block).copy());
    }

    /** Overwrites each matrix of this point with the other point's. */
    public void copyFrom(Point source) {
        for (Block block : blocks) {
            get(block).copyFrom(source.get(block));
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Point that && matrices.equals(that.matrices);
    }

    @Override
    public int hashCode() {
        return matrices.hashCode();
    }

    @Override
    public String toString() {
        return matrices.toString();
    }
}
