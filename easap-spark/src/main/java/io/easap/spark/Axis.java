package io.easap.spark;

import io.easap.api.Matrix;
import java.io.Serializable;

/**
 * The indices of one mode that a piece of a tensor holds, in ascending order: one from each of some consecutive groups.
 * With groups of one that is a range. It is no record because the Kryo in Spark cannot read those.
 */
final class Axis implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int firstGroup;
    private final int count;
    private final int hands;
    private final int hand;

    private Axis(int firstGroup, int count, int hands, int hand) {
        this.firstGroup = firstGroup;
        this.count = count;
        this.hands = hands;
        this.hand = hand;
    }

    static Axis range(int first, int count) {
        return new Axis(first, count, 1, 0);
    }

    /** Returns one hand of a mode whose indices are dealt out, like cards, to a power of two of hands. */
    static Axis dealt(int length, int hands, int hand) {
        int whole = length / hands;
        boolean inLast = ((hand - turn(whole)) & (hands - 1)) < length % hands;
        return new Axis(0, inLast ? whole + 1 : whole, hands, hand);
    }

    /** Returns the hand that gets an index. Its place in that hand is {@code index / hands}. */
    static int handOf(int index, int hands) {
        return (index + turn(index / hands)) & (hands - 1);
    }

    /** Each round of the deal begins at another hand, so that indices with a pattern, such as even ones, spread too. */
    private static int turn(int group) {
        return (int) ((group * 0x9E3779B97F4A7C15L) >>> 40);
    }

    int count() {
        return count;
    }

    /** Returns the whole tensor's index of a place in the piece. */
    int index(int place) {
        int group = firstGroup + place;
        return group * hands + ((hand - turn(group)) & (hands - 1));
    }

    /** Returns the piece's rows of a factor. */
    Matrix rowsOf(Matrix factor) {
        return count == factor.rows()
                ? factor
                : Matrix.of(count, factor.columns(), (place, r) -> factor.get(index(place), r));
    }
}
