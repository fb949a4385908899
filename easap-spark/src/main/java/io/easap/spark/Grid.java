package io.easap.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Cuts a sparse tensor into cells by dealing out the indices of each mode. A cell then touches only its share of each
 * factor's rows, so it sends back far fewer than one with entries from anywhere would.
 */
final class Grid implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int[] shape;
    private final int[] firsts;
    private final int[] hands;

    /** Makes the least power of two of cells that is at least the wanted number, if the modes are long enough. */
    Grid(int[] shape, int[] firsts, int wanted) {
        this.shape = shape.clone();
        this.firsts = firsts.clone();
        this.hands = new int[shape.length];
        Arrays.fill(hands, 1);
        while (cells() < wanted) {
            int widest = 0;
            for (int mode = 1; mode < shape.length; mode++) {
                widest = shape[mode] / hands[mode] > shape[widest] / hands[widest] ? mode : widest;
            }
            if (shape[widest] / hands[widest] < 2) {
                break;
            }
            hands[widest] *= 2;
        }
    }

    int order() {
        return shape.length;
    }

    int cells() {
        return Arrays.stream(hands).reduce(1, (a, b) -> a * b);
    }

    /** Returns the cell of the entry that begins at an offset of a batch. */
    int cellOf(double[] batch, int offset) {
        int cell = 0;
        for (int mode = shape.length - 1; mode >= 0; mode--) {
            cell = cell * hands[mode] + Axis.handOf((int) batch[offset + mode] - firsts[mode], hands[mode]);
        }
        return cell;
    }

    Axis[] axes(int cell) {
        Axis[] axes = new Axis[shape.length];
        int rest = cell;
        for (int mode = 0; mode < axes.length; mode++) {
            axes[mode] = Axis.dealt(shape[mode], hands[mode], rest % hands[mode]);
            rest /= hands[mode];
        }
        return axes;
    }

    /** Returns the place within its cell of an index as the source has it. */
    int place(int mode, double listed) {
        return ((int) listed - firsts[mode]) / hands[mode];
    }

    /** Returns an index as the source has it, from its places in a cell. */
    String describe(Axis[] axes, int[] places) {
        return IntStream.range(0, places.length)
                .mapToObj(mode -> Integer.toString(axes[mode].index(places[mode]) + firsts[mode]))
                .collect(Collectors.joining(" "));
    }
}
