package io.easap.tensor.internal.dense;

import io.easap.internal.kernel.Tiles;
import java.util.Arrays;

/**
 * The product with the pattern that is 1 at observed entries and 0 at missing ones, for a panel of {@link Pairs}. It
 * adds the observed columns of the panel, or takes the missing ones from the sum of all if they are fewer. So its cost
 * follows the smaller of the two counts.
 */
final class PatternProduct implements BlockProduct {
    /** A difference below this share of the sum has lost too many digits, and is added up directly instead. */
    private static final double CANCELLATION = 1e-3;

    private static final int KEPT = 256;
    private static final int MOST_WORDS = 8;

    private final int rank;
    private final int height;
    private final int kept;
    private final Blocks summed;

    /** Word {@code k + w·kept} has a bit for each missing entry of kept index k among the w-th 64 summed ones. */
    private final long[] gaps;

    PatternProduct(double[] values, Split split, boolean keepsRows, int rank, Strips.Layout layout) {
        int length = keepsRows ? split.columns() : split.rows();
        int words = Blocks.ceiling(length, Long.SIZE);
        int blockWords = Math.max(1, Math.min(MOST_WORDS, layout.columnsIn(CACHE) / Long.SIZE));
        this.rank = rank;
        this.height = layout.height();
        this.kept = keepsRows ? split.rows() : split.columns();
        this.summed = new Blocks(
                length, Math.min(length, Blocks.ofAtMost(words, blockWords).size() * Long.SIZE));
        this.gaps = new long[words * kept];
        int rows = split.rows();
        for (int column = 0, columns = split.columns(); column < columns; column++) {
            if (keepsRows) {
                markAcross(values, column * rows, column);
            } else {
                markAlong(values, column * rows, column);
            }
        }
    }

    private void markAcross(double[] values, int at, int column) {
        int first = column / Long.SIZE * kept;
        for (int row = 0; row < kept; row++) {
            gaps[first + row] |= Entries.missing(values[at + row]) << column;
        }
    }

    private void markAlong(double[] values, int at, int column) {
        for (int row = 0; row < summed.length(); row++) {
            gaps[column + row / Long.SIZE * kept] |= Entries.missing(values[at + row]) << row;
        }
    }

    @Override
    public int keptSize() {
        return KEPT;
    }

    @Override
    public Blocks summed() {
        return summed;
    }

    @Override
    public Worker worker() {
        return new Adder();
    }

    private final class Adder implements Worker {
        private final int[] starts = new int[summed.size()];
        private final int[] onlyColumn = {0};
        private final double[] total = new double[height];
        private final double[] difference = new double[height];

        @Override
        public void add(Tiles tiles, int keptFrom, int keptCount, int block, Strips panel, Strips out, int outAt) {
            int rows = panel.rows(0);
            int count = summed.size(block);
            double[] columns = panel.values(0);
            for (int column = 0; column < count; column++) {
                starts[column] = column * height;
            }
            Arrays.fill(total, 0);
            tiles.addColumns(rows, 1, columns, starts, count, total, 0);
            for (int k = 0; k < keptCount; k++) {
                int word = keptFrom + k + summed.from(block) / Long.SIZE * kept;
                int at = (outAt + k) * height;
                int missing = countMissing(word, count);
                if (missing == 0) {
                    tiles.addColumns(rows, 1, total, onlyColumn, 1, out.values(0), at);
                } else if (2 * missing < count && subtracts(tiles, rows, columns, list(word, count, 0))) {
                    tiles.addColumns(rows, 1, difference, onlyColumn, 1, out.values(0), at);
                } else if (missing < count) {
                    tiles.addColumns(rows, 1, columns, starts, list(word, count, -1), out.values(0), at);
                }
            }
        }

        private int countMissing(int word, int count) {
            int missing = 0;
            for (int w = 0; w * Long.SIZE < count; w++) {
                missing += Long.bitCount(gaps[word + w * kept]);
            }
            return missing;
        }

        /** Lists the missing columns, or the observed ones if all bits are flipped, and returns their number. */
        private int list(int word, int count, long flip) {
            int listed = 0;
            for (int first = 0; first < count; first += Long.SIZE) {
                long inside = -1L >>> Math.max(0, first + Long.SIZE - count);
                long bits = (gaps[word + first / Long.SIZE * kept] ^ flip) & inside;
                for (; bits != 0; bits &= bits - 1) {
                    starts[listed++] = (first + Long.numberOfTrailingZeros(bits)) * height;
                }
            }
            return listed;
        }

        /** Takes the listed columns from the total, and judges the loss of digits by the squares, which come first. */
        private boolean subtracts(Tiles tiles, int rows, double[] columns, int listed) {
            System.arraycopy(total, 0, difference, 0, height);
            tiles.addColumns(rows, -1, columns, starts, listed, difference, 0);
            for (int r = 0; r < rank; r++) {
                if (!(difference[r] >= CANCELLATION * total[r])) {
                    return false;
                }
            }
            return true;
        }
    }
}
