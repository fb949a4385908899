package io.easap.tensor.fusion;

import io.easap.api.Matrix;

/**
 * The sums that scores take from one band, over the entries that both images have. Mean and peak are the reference's.
 */
record BandErrors(
        int index, int count, double mean, double peak, double energy, double squaredError, double correlation) {
    static BandErrors of(int index, Matrix reference, Matrix estimate) {
        double[] x = reference.values();
        double[] y = estimate.values();
        int count = 0;
        double peak = 0;
        double energy = 0;
        double error = 0;
        double meanX = 0;
        double meanY = 0;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int at = 0; at < x.length; at++) {
            if (Double.isNaN(x[at] + y[at])) {
                continue;
            }
            count++;
            peak = Math.max(peak, Math.abs(x[at]));
            energy += x[at] * x[at];
            error += (x[at] - y[at]) * (x[at] - y[at]);
            // Welford's update, under which a constant band has a variance of exactly 0.
            double dx = x[at] - meanX;
            double dy = y[at] - meanY;
            meanX += dx / count;
            meanY += dy / count;
            xx += dx * (x[at] - meanX);
            xy += dx * (y[at] - meanY);
            yy += dy * (y[at] - meanY);
        }
        double correlation = xx > 0 && yy > 0 ? xy / Math.sqrt(xx) / Math.sqrt(yy) : xx == yy ? 1 : 0;
        return new BandErrors(index, count, meanX, peak, energy, error, correlation);
    }
}
