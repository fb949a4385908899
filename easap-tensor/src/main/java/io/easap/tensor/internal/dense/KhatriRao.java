package io.easap.tensor.internal.dense;

import io.easap.internal.kernel.Tiles;
import java.util.Arrays;
import java.util.List;

/**
 * The Khatri-Rao product of the factors of neighbouring modes, transposed, of which only panels are ever formed. Its
 * columns come in <em>runs</em>, along which only the first mode's index changes: a run is that mode's factor, with a
 * weight for each row. Modes count from the first of the group.
 */
final class KhatriRao {
    private final int[] lengths;
    private final Strips[] factors;
    private final int columns;

    KhatriRao(List<Integer> modes, Strips.Layout layout) {
        this.lengths = new int[modes.size()];
        this.factors = new Strips[modes.size()];
        this.columns = Split.product(modes);
        for (int mode = 0; mode < lengths.length; mode++) {
            lengths[mode] = modes.get(mode);
            factors[mode] = new Strips(layout, lengths[mode]);
        }
    }

    int modes() {
        return lengths.length;
    }

    int length(int mode) {
        return lengths[mode];
    }

    int columns() {
        return columns;
    }

    Strips factor(int mode) {
        return factors[mode];
    }

    /** Writes a range of columns to the start of a panel. The weights are scratch space for one column. */
    void fill(Tiles tiles, int from, int count, Strips panel, double[] weights) {
        panel.clear(0, count);
        int done = 0;
        while (done < count) {
            int first = (from + done) % lengths[0];
            int piece = Math.min(lengths[0] - first, count - done);
            for (int strip = 0; strip < panel.count(); strip++) {
                int step = panel.step(strip);
                weigh((from + done) / lengths[0], 0, strip, weights);
                tiles.addWeighted(
                        panel.rows(strip),
                        piece,
                        weights,
                        factors[0].values(strip),
                        first * step,
                        panel.values(strip),
                        done * step);
            }
            done += piece;
        }
    }

    /**
     * Contracts some columns of a partial product with all factors but one mode's, and adds the result to a range of
     * that mode's indices. The terms of one index are added in the same order whatever the range.
     */
    void fold(Tiles tiles, Slab slab, int mode, int indexFrom, int indexTo, Strips out, double[] weights) {
        int runLength = lengths[0];
        int runsPerIndex = 1;
        for (int earlier = 1; earlier < mode; earlier++) {
            runsPerIndex *= lengths[earlier];
        }
        for (int run = slab.from() / runLength; run * runLength < slab.to(); run++) {
            int from = Math.max(slab.from() - run * runLength, mode == 0 ? indexFrom : 0);
            int to = Math.min(slab.to() - run * runLength, mode == 0 ? indexTo : runLength);
            int index = mode == 0 ? from : run / runsPerIndex % lengths[mode];
            if (from >= to || index < indexFrom || index >= indexTo) {
                continue;
            }
            for (int strip = 0; strip < out.count(); strip++) {
                weigh(run, mode, strip, weights);
                int step = out.step(strip);
                double[] x = slab.strips().values(strip);
                for (int term = 0; term < slab.terms(); term++) {
                    int at = slab.column(term, run * runLength + from) * step;
                    if (mode == 0) {
                        tiles.addWeighted(out.rows(strip), to - from, weights, x, at, out.values(strip), index * step);
                    } else {
                        tiles.addWeightedSum(
                                out.rows(strip),
                                to - from,
                                weights,
                                x,
                                at,
                                factors[0].values(strip),
                                from * step,
                                out.values(strip),
                                index * step);
                    }
                }
            }
        }
    }

    /** Multiplies the columns that a run takes from the modes after the first, leaving one mode out. */
    private void weigh(int run, int skipped, int strip, double[] weights) {
        int step = factors[0].step(strip);
        Arrays.fill(weights, 0, step, 1);
        int rest = run;
        for (int mode = 1; mode < lengths.length; mode++) {
            if (mode != skipped) {
                double[] factor = factors[mode].values(strip);
                int at = rest % lengths[mode] * step;
                for (int row = 0; row < step; row++) {
                    weights[row] *= factor[at + row];
                }
            }
            rest /= lengths[mode];
        }
    }
}
