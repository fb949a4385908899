package io.easap.tensor.internal.dense;

/** The indices below a length, cut in blocks of one size but for the last. */
record Blocks(int length, int size) {
    /** Makes the fewest blocks of at most so many indices, and makes them nearly equal. */
    static Blocks ofAtMost(int length, int most) {
        return new Blocks(length, ceiling(length, ceiling(length, most)));
    }

    /** Makes at most so many nearly equal blocks. */
    static Blocks inParts(int length, int parts) {
        return new Blocks(length, ceiling(length, parts));
    }

    /** Divides positive numbers, and rounds up. */
    static int ceiling(int dividend, int divisor) {
        return (dividend - 1) / divisor + 1;
    }

    int count() {
        return ceiling(length, size);
    }

    int from(int block) {
        return block * size;
    }

    int size(int block) {
        return Math.min(size, length - from(block));
    }

    int to(int block) {
        return from(block) + size(block);
    }
}
