package io.easap.api;

/** One matrix of unknowns, the paper's xᵢ or yⱼ. Its name is unique within a problem. */
public record Block(String name, int rows, int columns) {
    public Block {
        if (rows < 1 || columns < 1) {
            throw new InputException("block " + name + " is " + rows + "×" + columns + ", but both must be at least 1");
        }
    }

    /** Returns a new matrix of this block's shape. */
    public Matrix zeros() {
        return Matrix.zeros(rows, columns);
    }

    @Override
    public String toString() {
        return name;
    }
}
