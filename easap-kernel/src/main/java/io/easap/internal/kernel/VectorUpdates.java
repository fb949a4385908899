package io.easap.internal.kernel;

import static io.easap.internal.kernel.VectorTiles.LANES;
import static io.easap.internal.kernel.VectorTiles.SIX;
import static io.easap.internal.kernel.VectorTiles.SPECIES;
import static io.easap.internal.kernel.VectorTiles.STEP_OF_THREE;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

/**
 * {@link Tiles#updates} for strips of one, two and three vectors, with the tile of A held in registers. It is written
 * out for the reasons given at {@link VectorDots}.
 */
final class VectorUpdates {
    private VectorUpdates() {}

    static void ofOne(
            int length, double[] a, int aAt, int aStep, double[] b, int bAt, int bStep, int last, double[] c, int cAt) {
        int b1From = Math.min(1, last) * bStep;
        int b2From = Math.min(2, last) * bStep;
        int b3From = Math.min(3, last) * bStep;
        int b4From = Math.min(4, last) * bStep;
        int b5From = Math.min(5, last) * bStep;
        var a00 = fromArray(SPECIES, a, aAt);
        var a01 = fromArray(SPECIES, a, aAt + aStep);
        var a02 = fromArray(SPECIES, a, aAt + 2 * aStep);
        var a03 = fromArray(SPECIES, a, aAt + 3 * aStep);
        var a04 = fromArray(SPECIES, a, aAt + 4 * aStep);
        var a05 = fromArray(SPECIES, a, aAt + 5 * aStep);
        int origin = cAt - bAt * LANES;
        for (int k = bAt; k < bAt + length; k++) {
            int at = k * LANES + origin;
            var c0 = fromArray(SPECIES, c, at);
            var b0 = broadcast(SPECIES, b[k]);
            c0 = a00.fma(b0, c0);
            var b1 = broadcast(SPECIES, b[k + b1From]);
            c0 = a01.fma(b1, c0);
            var b2 = broadcast(SPECIES, b[k + b2From]);
            c0 = a02.fma(b2, c0);
            var b3 = broadcast(SPECIES, b[k + b3From]);
            c0 = a03.fma(b3, c0);
            if (SIX) {
                var b4 = broadcast(SPECIES, b[k + b4From]);
                c0 = a04.fma(b4, c0);
                var b5 = broadcast(SPECIES, b[k + b5From]);
                c0 = a05.fma(b5, c0);
            }
            c0.intoArray(c, at);
        }
    }

    static void ofTwo(
            int length, double[] a, int aAt, int aStep, double[] b, int bAt, int bStep, int last, double[] c, int cAt) {
        int b1From = Math.min(1, last) * bStep;
        int b2From = Math.min(2, last) * bStep;
        int b3From = Math.min(3, last) * bStep;
        int b4From = Math.min(4, last) * bStep;
        int b5From = Math.min(5, last) * bStep;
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
        int origin = cAt - bAt * (2 * LANES);
        for (int k = bAt; k < bAt + length; k++) {
            int at = k * (2 * LANES) + origin;
            var c0 = fromArray(SPECIES, c, at);
            var c1 = fromArray(SPECIES, c, at + LANES);
            var b0 = broadcast(SPECIES, b[k]);
            c0 = a00.fma(b0, c0);
            c1 = a10.fma(b0, c1);
            var b1 = broadcast(SPECIES, b[k + b1From]);
            c0 = a01.fma(b1, c0);
            c1 = a11.fma(b1, c1);
            var b2 = broadcast(SPECIES, b[k + b2From]);
            c0 = a02.fma(b2, c0);
            c1 = a12.fma(b2, c1);
            var b3 = broadcast(SPECIES, b[k + b3From]);
            c0 = a03.fma(b3, c0);
            c1 = a13.fma(b3, c1);
            if (SIX) {
                var b4 = broadcast(SPECIES, b[k + b4From]);
                c0 = a04.fma(b4, c0);
                c1 = a14.fma(b4, c1);
                var b5 = broadcast(SPECIES, b[k + b5From]);
                c0 = a05.fma(b5, c0);
                c1 = a15.fma(b5, c1);
            }
            c0.intoArray(c, at);
            c1.intoArray(c, at + LANES);
        }
    }

    static void ofThree(
            int length, double[] a, int aAt, int aStep, double[] b, int bAt, int bStep, int last, double[] c, int cAt) {
        int b1From = Math.min(1, last) * bStep;
        int b2From = Math.min(2, last) * bStep;
        int b3From = Math.min(3, last) * bStep;
        int b4From = Math.min(4, last) * bStep;
        int b5From = Math.min(5, last) * bStep;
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
        int origin = cAt - bAt * STEP_OF_THREE;
        for (int k = bAt; k < bAt + length; k++) {
            int at = k * STEP_OF_THREE + origin;
            var c0 = fromArray(SPECIES, c, at);
            var c1 = fromArray(SPECIES, c, at + LANES);
            var c2 = fromArray(SPECIES, c, at + 2 * LANES);
            var b0 = broadcast(SPECIES, b[k]);
            c0 = a00.fma(b0, c0);
            c1 = a10.fma(b0, c1);
            c2 = a20.fma(b0, c2);
            var b1 = broadcast(SPECIES, b[k + b1From]);
            c0 = a01.fma(b1, c0);
            c1 = a11.fma(b1, c1);
            c2 = a21.fma(b1, c2);
            var b2 = broadcast(SPECIES, b[k + b2From]);
            c0 = a02.fma(b2, c0);
            c1 = a12.fma(b2, c1);
            c2 = a22.fma(b2, c2);
            var b3 = broadcast(SPECIES, b[k + b3From]);
            c0 = a03.fma(b3, c0);
            c1 = a13.fma(b3, c1);
            c2 = a23.fma(b3, c2);
            var b4 = broadcast(SPECIES, b[k + b4From]);
            c0 = a04.fma(b4, c0);
            c1 = a14.fma(b4, c1);
            c2 = a24.fma(b4, c2);
            var b5 = broadcast(SPECIES, b[k + b5From]);
            c0 = a05.fma(b5, c0);
            c1 = a15.fma(b5, c1);
            c2 = a25.fma(b5, c2);
            c0.intoArray(c, at);
            c1.intoArray(c, at + LANES);
            c2.intoArray(c, at + 2 * LANES);
        }
    }
}
