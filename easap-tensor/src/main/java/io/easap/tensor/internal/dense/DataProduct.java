package io.easap.tensor.internal.dense;

import io.easap.internal.kernel.Tiles;

/**
 * The product with the tensor's entries, of which missing ones count as zero. The columns of a block are read a few at
 * a time, each from its own share of it. So each stream goes on where it stopped, and the processor can fetch ahead.
 */
final class DataProduct implements BlockProduct {
    private static final int MOST_ROWS = 512;
    private static final int LEAST_ROWS = 128;
    private static final int COLUMNS = 256;

    private final double[] values;
    private final int rows;
    private final boolean keepsRows;
    private final boolean complete;
    private final int blockRows;
    private final Blocks summed;

    DataProduct(double[] values, boolean complete, Split split, boolean keepsRows, Strips.Layout layout) {
        this.values = values;
        this.rows = split.rows();
        this.keepsRows = keepsRows;
        this.complete = complete;
        this.blockRows = Math.min(rows, Math.max(LEAST_ROWS, Math.min(MOST_ROWS, layout.columnsIn(CACHE))));
        this.summed = keepsRows ? Blocks.ofAtMost(split.columns(), COLUMNS) : Blocks.ofAtMost(rows, blockRows);
    }

    @Override
    public int keptSize() {
        return keepsRows ? blockRows : COLUMNS;
    }

    @Override
    public Blocks summed() {
        return summed;
    }

    @Override
    public Worker worker() {
        return new Reader();
    }

    private final class Reader implements Worker {
        private final double[] source = complete ? values : new double[Tiles.STREAMS * blockRows];

        @Override
        public void add(Tiles tiles, int keptFrom, int keptCount, int block, Strips panel, Strips out, int outAt) {
            int length = keepsRows ? keptCount : summed.size(block);
            int columns = keepsRows ? summed.size(block) : keptCount;
            int corner = keepsRows ? keptFrom + summed.from(block) * rows : summed.from(block) + keptFrom * rows;
            int share = Blocks.ceiling(columns, tiles.streams());
            if (keepsRows) {
                panel.clear(columns, share * Tiles.STREAMS - columns);
            }
            for (int column = 0; column < share; column++) {
                int streams = Blocks.ceiling(columns - column, share);
                int at = corner + column * rows;
                int apart = share * rows;
                if (!complete) {
                    for (int stream = 0; stream < streams; stream++) {
                        tiles.copyObserved(length, values, at + stream * apart, source, stream * length);
                    }
                    at = 0;
                    apart = length;
                }
                for (int strip = 0; strip < out.count(); strip++) {
                    int height = out.rows(strip);
                    int step = out.step(strip);
                    double[] a = panel.values(strip);
                    double[] c = out.values(strip);
                    if (keepsRows) {
                        tiles.updates(
                                height,
                                length,
                                a,
                                column * step,
                                share * step,
                                source,
                                at,
                                apart,
                                streams,
                                c,
                                outAt * step);
                    } else {
                        tiles.dots(
                                height,
                                length,
                                a,
                                0,
                                source,
                                at,
                                apart,
                                streams,
                                c,
                                (outAt + column) * step,
                                share * step);
                    }
                }
            }
        }
    }
}
