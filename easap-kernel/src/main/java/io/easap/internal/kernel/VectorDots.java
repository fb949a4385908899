package io.easap.internal.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Tiles#dots} for strips of one, two and three vectors, with the tile of C held in registers.
 *
 * <p>The code is written out because a vector stays in a register only while it is a local variable of one compiled
 * method: arrays of vectors, and helpers that the compiler declines to inline, put it on the heap. Every index is a
 * constant multiple of the loop counter plus an invariant, which lets the compiler drop the bounds checks. Streams
 * beyond the last repeat it, and store the same sums in the same place, so there is no code for edges.
 */
final class VectorDots {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    private VectorDots() {}

    static void ofOne(
            int depth, double[] a, int aAt, double[] b, int bAt, int bStep, int last, double[] c, int cAt, int cStep) {
        int s1 = Math.min(1, last);
        int s2 = Math.min(2, last);
        int s3 = Math.min(3, last);
        int s4 = Math.min(4, last);
        int s5 = Math.min(5, last);
        var c00 = fromArray(SPECIES, c, cAt);
        var c01 = fromArray(SPECIES, c, cAt + s1 * cStep);
        var c02 = fromArray(SPECIES, c, cAt + s2 * cStep);
        var c03 = fromArray(SPECIES, c, cAt + s3 * cStep);
        var c04 = fromArray(SPECIES, c, cAt + s4 * cStep);
        var c05 = fromArray(SPECIES, c, cAt + s5 * cStep);
        for (int k = 0; k < depth; k++) {
            var a0 = fromArray(SPECIES, a, k * LANES + aAt);
            var b0 = broadcast(SPECIES, b[k + bAt]);
            c00 = a0.fma(b0, c00);
            var b1 = broadcast(SPECIES, b[k + (bAt + s1 * bStep)]);
            c01 = a0.fma(b1, c01);
            var b2 = broadcast(SPECIES, b[k + (bAt + s2 * bStep)]);
            c02 = a0.fma(b2, c02);
            var b3 = broadcast(SPECIES, b[k + (bAt + s3 * bStep)]);
            c03 = a0.fma(b3, c03);
            var b4 = broadcast(SPECIES, b[k + (bAt + s4 * bStep)]);
            c04 = a0.fma(b4, c04);
            var b5 = broadcast(SPECIES, b[k + (bAt + s5 * bStep)]);
            c05 = a0.fma(b5, c05);
        }
        c00.intoArray(c, cAt);
        c01.intoArray(c, cAt + s1 * cStep);
        c02.intoArray(c, cAt + s2 * cStep);
        c03.intoArray(c, cAt + s3 * cStep);
        c04.intoArray(c, cAt + s4 * cStep);
        c05.intoArray(c, cAt + s5 * cStep);
    }

    static void ofTwo(
            int depth, double[] a, int aAt, double[] b, int bAt, int bStep, int last, double[] c, int cAt, int cStep) {
        int s1 = Math.min(1, last);
        int s2 = Math.min(2, last);
        int s3 = Math.min(3, last);
        int s4 = Math.min(4, last);
        int s5 = Math.min(5, last);
        var c00 = fromArray(SPECIES, c, cAt);
        var c10 = fromArray(SPECIES, c, cAt + LANES);
        var c01 = fromArray(SPECIES, c, cAt + s1 * cStep);
        var c11 = fromArray(SPECIES, c, cAt + s1 * cStep + LANES);
        var c02 = fromArray(SPECIES, c, cAt + s2 * cStep);
        var c12 = fromArray(SPECIES, c, cAt + s2 * cStep + LANES);
        var c03 = fromArray(SPECIES, c, cAt + s3 * cStep);
        var c13 = fromArray(SPECIES, c, cAt + s3 * cStep + LANES);
        var c04 = fromArray(SPECIES, c, cAt + s4 * cStep);
        var c14 = fromArray(SPECIES, c, cAt + s4 * cStep + LANES);
        var c05 = fromArray(SPECIES, c, cAt + s5 * cStep);
        var c15 = fromArray(SPECIES, c, cAt + s5 * cStep + LANES);
        for (int k = 0; k < depth; k++) {
            var a0 = fromArray(SPECIES, a, k * (2 * LANES) + aAt);
            var a1 = fromArray(SPECIES, a, k * (2 * LANES) + aAt + LANES);
            var b0 = broadcast(SPECIES, b[k + bAt]);
            c00 = a0.fma(b0, c00);
            c10 = a1.fma(b0, c10);
            var b1 = broadcast(SPECIES, b[k + (bAt + s1 * bStep)]);
            c01 = a0.fma(b1, c01);
            c11 = a1.fma(b1, c11);
            var b2 = broadcast(SPECIES, b[k + (bAt + s2 * bStep)]);
            c02 = a0.fma(b2, c02);
            c12 = a1.fma(b2, c12);
            var b3 = broadcast(SPECIES, b[k + (bAt + s3 * bStep)]);
            c03 = a0.fma(b3, c03);
            c13 = a1.fma(b3, c13);
            var b4 = broadcast(SPECIES, b[k + (bAt + s4 * bStep)]);
            c04 = a0.fma(b4, c04);
            c14 = a1.fma(b4, c14);
            var b5 = broadcast(SPECIES, b[k + (bAt + s5 * bStep)]);
            c05 = a0.fma(b5, c05);
            c15 = a1.fma(b5, c15);
        }
        c00.intoArray(c, cAt);
        c10.intoArray(c, cAt + LANES);
        c01.intoArray(c, cAt + s1 * cStep);
        c11.intoArray(c, cAt + s1 * cStep + LANES);
        c02.intoArray(c, cAt + s2 * cStep);
        c12.intoArray(c, cAt + s2 * cStep + LANES);
        c03.intoArray(c, cAt + s3 * cStep);
        c13.intoArray(c, cAt + s3 * cStep + LANES);
        c04.intoArray(c, cAt + s4 * cStep);
        c14.intoArray(c, cAt + s4 * cStep + LANES);
        c05.intoArray(c, cAt + s5 * cStep);
        c15.intoArray(c, cAt + s5 * cStep + LANES);
    }

    static void ofThree(
            int depth, double[] a, int aAt, double[] b, int bAt, int bStep, int last, double[] c, int cAt, int cStep) {
        int s1 = Math.min(1, last);
        int s2 = Math.min(2, last);
        int s3 = Math.min(3, last);
        int s4 = Math.min(4, last);
        int s5 = Math.min(5, last);
        var c00 = fromArray(SPECIES, c, cAt);
        var c10 = fromArray(SPECIES, c, cAt + LANES);
        var c20 = fromArray(SPECIES, c, cAt + 2 * LANES);
        var c01 = fromArray(SPECIES, c, cAt + s1 * cStep);
        var c11 = fromArray(SPECIES, c, cAt + s1 * cStep + LANES);
        var c21 = fromArray(SPECIES, c, cAt + s1 * cStep + 2 * LANES);
        var c02 = fromArray(SPECIES, c, cAt + s2 * cStep);
        var c12 = fromArray(SPECIES, c, cAt + s2 * cStep + LANES);
        var c22 = fromArray(SPECIES, c, cAt + s2 * cStep + 2 * LANES);
        var c03 = fromArray(SPECIES, c, cAt + s3 * cStep);
        var c13 = fromArray(SPECIES, c, cAt + s3 * cStep + LANES);
        var c23 = fromArray(SPECIES, c, cAt + s3 * cStep + 2 * LANES);
        var c04 = fromArray(SPECIES, c, cAt + s4 * cStep);
        var c14 = fromArray(SPECIES, c, cAt + s4 * cStep + LANES);
        var c24 = fromArray(SPECIES, c, cAt + s4 * cStep + 2 * LANES);
        var c05 = fromArray(SPECIES, c, cAt + s5 * cStep);
        var c15 = fromArray(SPECIES, c, cAt + s5 * cStep + LANES);
        var c25 = fromArray(SPECIES, c, cAt + s5 * cStep + 2 * LANES);
        for (int k = 0; k < depth; k++) {
            var a0 = fromArray(SPECIES, a, k * (3 * LANES) + aAt);
            var a1 = fromArray(SPECIES, a, k * (3 * LANES) + aAt + LANES);
            var a2 = fromArray(SPECIES, a, k * (3 * LANES) + aAt + 2 * LANES);
            var b0 = broadcast(SPECIES, b[k + bAt]);
            c00 = a0.fma(b0, c00);
            c10 = a1.fma(b0, c10);
            c20 = a2.fma(b0, c20);
            var b1 = broadcast(SPECIES, b[k + (bAt + s1 * bStep)]);
            c01 = a0.fma(b1, c01);
            c11 = a1.fma(b1, c11);
            c21 = a2.fma(b1, c21);
            var b2 = broadcast(SPECIES, b[k + (bAt + s2 * bStep)]);
            c02 = a0.fma(b2, c02);
            c12 = a1.fma(b2, c12);
            c22 = a2.fma(b2, c22);
            var b3 = broadcast(SPECIES, b[k + (bAt + s3 * bStep)]);
            c03 = a0.fma(b3, c03);
            c13 = a1.fma(b3, c13);
            c23 = a2.fma(b3, c23);
            var b4 = broadcast(SPECIES, b[k + (bAt + s4 * bStep)]);
            c04 = a0.fma(b4, c04);
            c14 = a1.fma(b4, c14);
            c24 = a2.fma(b4, c24);
            var b5 = broadcast(SPECIES, b[k + (bAt + s5 * bStep)]);
            c05 = a0.fma(b5, c05);
            c15 = a1.fma(b5, c15);
            c25 = a2.fma(b5, c25);
        }
        c00.intoArray(c, cAt);
        c10.intoArray(c, cAt + LANES);
        c20.intoArray(c, cAt + 2 * LANES);
        c01.intoArray(c, cAt + s1 * cStep);
        c11.intoArray(c, cAt + s1 * cStep + LANES);
        c21.intoArray(c, cAt + s1 * cStep + 2 * LANES);
        c02.intoArray(c, cAt + s2 * cStep);
        c12.intoArray(c, cAt + s2 * cStep + LANES);
        c22.intoArray(c, cAt + s2 * cStep + 2 * LANES);
        c03.intoArray(c, cAt + s3 * cStep);
        c13.intoArray(c, cAt + s3 * cStep + LANES);
        c23.intoArray(c, cAt + s3 * cStep + 2 * LANES);
        c04.intoArray(c, cAt + s4 * cStep);
        c14.intoArray(c, cAt + s4 * cStep + LANES);
        c24.intoArray(c, cAt + s4 * cStep + 2 * LANES);
        c05.intoArray(c, cAt + s5 * cStep);
        c15.intoArray(c, cAt + s5 * cStep + LANES);
        c25.intoArray(c, cAt + s5 * cStep + 2 * LANES);
    }
}
