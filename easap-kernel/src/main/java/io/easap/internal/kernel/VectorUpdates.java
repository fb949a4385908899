package io.easap.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Tiles#updates} for strips of one, two and three vectors, with the tile of A held in registers. It is written
 * out for the reasons given at {@link VectorDots}.
 */
final class VectorUpdates {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private VectorUpdates() {}

    static void ofOne(
            int length, double[] a, int aAt, int aStep, double[] b, int bAt, int bStep, int last, double[] c, int cAt) {
        var a00 = fromArray(SPECIES, a, aAt);
        var a01 = fromArray(SPECIES, a, aAt + aStep);
        var a02 = fromArray(SPECIES, a, aAt + 2 * aStep);
        var a03 = fromArray(SPECIES, a, aAt + 3 * aStep);
        var a04 = fromArray(SPECIES, a, aAt + 4 * aStep);
        var a05 = fromArray(SPECIES, a, aAt + 5 * aStep);
        var a06 = fromArray(SPECIES, a, aAt + 6 * aStep);
        var a07 = fromArray(SPECIES, a, aAt + 7 * aStep);
        int b1At = bAt + Math.min(1, last) * bStep;
        int b2At = bAt + Math.min(2, last) * bStep;
        int b3At = bAt + Math.min(3, last) * bStep;
        int b4At = bAt + Math.min(4, last) * bStep;
        int b5At = bAt + Math.min(5, last) * bStep;
        int b6At = bAt + Math.min(6, last) * bStep;
        int b7At = bAt + Math.min(7, last) * bStep;
        for (int p = 0; p < length; p++) {
            var c0 = fromArray(SPECIES, c, p * LANES + cAt);
            var b0 = broadcast(SPECIES, b[p + bAt]);
            c0 = a00.fma(b0, c0);
            var b1 = broadcast(SPECIES, b[p + b1At]);
            c0 = a01.fma(b1, c0);
            var b2 = broadcast(SPECIES, b[p + b2At]);
            c0 = a02.fma(b2, c0);
            var b3 = broadcast(SPECIES, b[p + b3At]);
            c0 = a03.fma(b3, c0);
            var b4 = broadcast(SPECIES, b[p + b4At]);
            c0 = a04.fma(b4, c0);
            var b5 = broadcast(SPECIES, b[p + b5At]);
            c0 = a05.fma(b5, c0);
            var b6 = broadcast(SPECIES, b[p + b6At]);
            c0 = a06.fma(b6, c0);
            var b7 = broadcast(SPECIES, b[p + b7At]);
            c0 = a07.fma(b7, c0);
            c0.intoArray(c, p * LANES + cAt);
        }
    }

    static void ofTwo(
            int length, double[] a, int aAt, int aStep, double[] b, int bAt, int bStep, int last, double[] c, int cAt) {
        var a00 = fromArray(SPECIES, a, aAt);
        var a10 = fromArray(SPECIES, a, aAt + LANES);
        var a01 = fromArray(SPECIES, a, aAt + aStep);
        var a11 = fromArray(SPECIES, a, aAt + aStep + LANES);
        var a02 = fromArray(SPECIES, a, aAt + 2 * aStep);
        var a12 = fromArray(SPECIES, a, aAt + 2 * aStep + LANES);
        var a03 = fromArray(SPECIES, a, aAt + 3 * aStep);
        var a13 = fromArray(SPECIES, a, aAt + 3 * aStep + LANES);
        var a04 = fromArray(SPECIES, a, aAt + 4 * aStep);
        var a14 = fromArray(SPECIES, a, aAt + 4 * aStep + LANES);
        var a05 = fromArray(SPECIES, a, aAt + 5 * aStep);
        var a15 = fromArray(SPECIES, a, aAt + 5 * aStep + LANES);
        var a06 = fromArray(SPECIES, a, aAt + 6 * aStep);
        var a16 = fromArray(SPECIES, a, aAt + 6 * aStep + LANES);
        var a07 = fromArray(SPECIES, a, aAt + 7 * aStep);
        var a17 = fromArray(SPECIES, a, aAt + 7 * aStep + LANES);
        int b1At = bAt + Math.min(1, last) * bStep;
        int b2At = bAt + Math.min(2, last) * bStep;
        int b3At = bAt + Math.min(3, last) * bStep;
        int b4At = bAt + Math.min(4, last) * bStep;
        int b5At = bAt + Math.min(5, last) * bStep;
        int b6At = bAt + Math.min(6, last) * bStep;
        int b7At = bAt + Math.min(7, last) * bStep;
        for (int p = 0; p < length; p++) {
            var c0 = fromArray(SPECIES, c, p * (2 * LANES) + cAt);
            var c1 = fromArray(SPECIES, c, p * (2 * LANES) + cAt + LANES);
            var b0 = broadcast(SPECIES, b[p + bAt]);
            c0 = a00.fma(b0, c0);
            c1 = a10.fma(b0, c1);
            var b1 = broadcast(SPECIES, b[p + b1At]);
            c0 = a01.fma(b1, c0);
            c1 = a11.fma(b1, c1);
            var b2 = broadcast(SPECIES, b[p + b2At]);
            c0 = a02.fma(b2, c0);
            c1 = a12.fma(b2, c1);
            var b3 = broadcast(SPECIES, b[p + b3At]);
            c0 = a03.fma(b3, c0);
            c1 = a13.fma(b3, c1);
            var b4 = broadcast(SPECIES, b[p + b4At]);
            c0 = a04.fma(b4, c0);
            c1 = a14.fma(b4, c1);
            var b5 = broadcast(SPECIES, b[p + b5At]);
            c0 = a05.fma(b5, c0);
            c1 = a15.fma(b5, c1);
            var b6 = broadcast(SPECIES, b[p + b6At]);
            c0 = a06.fma(b6, c0);
            c1 = a16.fma(b6, c1);
            var b7 = broadcast(SPECIES, b[p + b7At]);
            c0 = a07.fma(b7, c0);
            c1 = a17.fma(b7, c1);
            c0.intoArray(c, p * (2 * LANES) + cAt);
            c1.intoArray(c, p * (2 * LANES) + cAt + LANES);
        }
    }

    static void ofThree(
            int length, double[] a, int aAt, int aStep, double[] b, int bAt, int bStep, int last, double[] c, int cAt) {
        var a00 = fromArray(SPECIES, a, aAt);
        var a10 = fromArray(SPECIES, a, aAt + LANES);
        var a20 = fromArray(SPECIES, a, aAt + 2 * LANES);
        var a01 = fromArray(SPECIES, a, aAt + aStep);
        var a11 = fromArray(SPECIES, a, aAt + aStep + LANES);
        var a21 = fromArray(SPECIES, a, aAt + aStep + 2 * LANES);
        var a02 = fromArray(SPECIES, a, aAt + 2 * aStep);
        var a12 = fromArray(SPECIES, a, aAt + 2 * aStep + LANES);
        var a22 = fromArray(SPECIES, a, aAt + 2 * aStep + 2 * LANES);
        var a03 = fromArray(SPECIES, a, aAt + 3 * aStep);
        var a13 = fromArray(SPECIES, a, aAt + 3 * aStep + LANES);
        var a23 = fromArray(SPECIES, a, aAt + 3 * aStep + 2 * LANES);
        var a04 = fromArray(SPECIES, a, aAt + 4 * aStep);
        var a14 = fromArray(SPECIES, a, aAt + 4 * aStep + LANES);
        var a24 = fromArray(SPECIES, a, aAt + 4 * aStep + 2 * LANES);
        var a05 = fromArray(SPECIES, a, aAt + 5 * aStep);
        var a15 = fromArray(SPECIES, a, aAt + 5 * aStep + LANES);
        var a25 = fromArray(SPECIES, a, aAt + 5 * aStep + 2 * LANES);
        var a06 = fromArray(SPECIES, a, aAt + 6 * aStep);
        var a16 = fromArray(SPECIES, a, aAt + 6 * aStep + LANES);
        var a26 = fromArray(SPECIES, a, aAt + 6 * aStep + 2 * LANES);
        var a07 = fromArray(SPECIES, a, aAt + 7 * aStep);
        var a17 = fromArray(SPECIES, a, aAt + 7 * aStep + LANES);
        var a27 = fromArray(SPECIES, a, aAt + 7 * aStep + 2 * LANES);
        int b1At = bAt + Math.min(1, last) * bStep;
        int b2At = bAt + Math.min(2, last) * bStep;
        int b3At = bAt + Math.min(3, last) * bStep;
        int b4At = bAt + Math.min(4, last) * bStep;
        int b5At = bAt + Math.min(5, last) * bStep;
        int b6At = bAt + Math.min(6, last) * bStep;
        int b7At = bAt + Math.min(7, last) * bStep;
        for (int p = 0; p < length; p++) {
            var c0 = fromArray(SPECIES, c, p * (3 * LANES) + cAt);
            var c1 = fromArray(SPECIES, c, p * (3 * LANES) + cAt + LANES);
            var c2 = fromArray(SPECIES, c, p * (3 * LANES) + cAt + 2 * LANES);
            var b0 = broadcast(SPECIES, b[p + bAt]);
            c0 = a00.fma(b0, c0);
            c1 = a10.fma(b0, c1);
            c2 = a20.fma(b0, c2);
            var b1 = broadcast(SPECIES, b[p + b1At]);
            c0 = a01.fma(b1, c0);
            c1 = a11.fma(b1, c1);
            c2 = a21.fma(b1, c2);
            var b2 = broadcast(SPECIES, b[p + b2At]);
            c0 = a02.fma(b2, c0);
            c1 = a12.fma(b2, c1);
            c2 = a22.fma(b2, c2);
            var b3 = broadcast(SPECIES, b[p + b3At]);
            c0 = a03.fma(b3, c0);
            c1 = a13.fma(b3, c1);
            c2 = a23.fma(b3, c2);
            var b4 = broadcast(SPECIES, b[p + b4At]);
            c0 = a04.fma(b4, c0);
            c1 = a14.fma(b4, c1);
            c2 = a24.fma(b4, c2);
            var b5 = broadcast(SPECIES, b[p + b5At]);
            c0 = a05.fma(b5, c0);
            c1 = a15.fma(b5, c1);
            c2 = a25.fma(b5, c2);
            var b6 = broadcast(SPECIES, b[p + b6At]);
            c0 = a06.fma(b6, c0);
            c1 = a16.fma(b6, c1);
            c2 = a26.fma(b6, c2);
            var b7 = broadcast(SPECIES, b[p + b7At]);
            c0 = a07.fma(b7, c0);
            c1 = a17.fma(b7, c1);
            c2 = a27.fma(b7, c2);
            c0.intoArray(c, p * (3 * LANES) + cAt);
            c1.intoArray(c, p * (3 * LANES) + cAt + LANES);
            c2.intoArray(c, p * (3 * LANES) + cAt + 2 * LANES);
        }
    }
}
