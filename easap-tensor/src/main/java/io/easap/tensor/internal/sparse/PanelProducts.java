package io.easap.tensor.internal.sparse;

/**
 * The inner loop of the MTTKRP, on the eight columns of one panel. It is written out so that the sums stay in
 * registers.
 */
final class PanelProducts {
    private PanelProducts() {}

    /** Overwrites {@code sum} with the sum, over some entries, of the value times the entry's row of each factor. */
    static void sumProducts(Slices slices, double[][] factors, int from, int to, double[] sum) {
        if (factors.length == 2) {
            ofTwo(slices, factors[0], factors[1], from, to, sum);
        } else {
            ofAny(slices, factors, from, to, sum);
        }
    }

    /** The usual case of three modes, which without the inner loop takes half the time. */
    private static void ofTwo(Slices slices, double[] left, double[] right, int from, int to, double[] sum) {
        int[] leftRows = slices.others[0];
        int[] rightRows = slices.others[1];
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        double s5 = 0;
        double s6 = 0;
        double s7 = 0;
        for (int entry = from; entry < to; entry++) {
            double value = slices.values[entry];
            if (!Double.isNaN(value)) {
                int a = Panels.at(leftRows[entry]);
                int b = Panels.at(rightRows[entry]);
                s0 += value * left[a] * right[b];
                s1 += value * left[a + 1] * right[b + 1];
                s2 += value * left[a + 2] * right[b + 2];
                s3 += value * left[a + 3] * right[b + 3];
                s4 += value * left[a + 4] * right[b + 4];
                s5 += value * left[a + 5] * right[b + 5];
                s6 += value * left[a + 6] * right[b + 6];
                s7 += value * left[a + 7] * right[b + 7];
            }
        }
        sum[0] = s0;
        sum[1] = s1;
        sum[2] = s2;
        sum[3] = s3;
        sum[4] = s4;
        sum[5] = s5;
        sum[6] = s6;
        sum[7] = s7;
    }

    private static void ofAny(Slices slices, double[][] factors, int from, int to, double[] sum) {
        int[][] indices = slices.others;
        double[] values = slices.values;
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        double s4 = 0;
        double s5 = 0;
        double s6 = 0;
        double s7 = 0;
        for (int entry = from; entry < to; entry++) {
            double value = values[entry];
            if (Double.isNaN(value)) {
                continue;
            }
            double[] factor = factors[0];
            int at = Panels.at(indices[0][entry]);
            double p0 = value * factor[at];
            double p1 = value * factor[at + 1];
            double p2 = value * factor[at + 2];
            double p3 = value * factor[at + 3];
            double p4 = value * factor[at + 4];
            double p5 = value * factor[at + 5];
            double p6 = value * factor[at + 6];
            double p7 = value * factor[at + 7];
            for (int other = 1; other < factors.length; other++) {
                factor = factors[other];
                at = Panels.at(indices[other][entry]);
                p0 *= factor[at];
                p1 *= factor[at + 1];
                p2 *= factor[at + 2];
                p3 *= factor[at + 3];
                p4 *= factor[at + 4];
                p5 *= factor[at + 5];
                p6 *= factor[at + 6];
                p7 *= factor[at + 7];
            }
            s0 += p0;
            s1 += p1;
            s2 += p2;
            s3 += p3;
            s4 += p4;
            s5 += p5;
            s6 += p6;
            s7 += p7;
        }
        sum[0] = s0;
        sum[1] = s1;
        sum[2] = s2;
        sum[3] = s3;
        sum[4] = s4;
        sum[5] = s5;
        sum[6] = s6;
        sum[7] = s7;
    }
}
