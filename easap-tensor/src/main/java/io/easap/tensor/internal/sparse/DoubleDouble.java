package io.easap.tensor.internal.sparse;

/** A mutable number of about 32 digits, as the unevaluated sum of two doubles. */
final class DoubleDouble {
    private double high;
    private double low;

    double value() {
        return high + low;
    }

    void set(double value) {
        high = value;
        low = 0;
    }

    void add(DoubleDouble other) {
        add(other.high, other.low);
    }

    void addProduct(double a, double b) {
        double product = a * b;
        add(product, Math.fma(a, b, -product));
    }

    void multiply(DoubleDouble other) {
        multiply(other.high, other.low);
    }

    void multiply(double factor) {
        multiply(factor, 0);
    }

    private void add(double otherHigh, double otherLow) {
        double sum = high + otherHigh;
        double taken = sum - high;
        normalise(sum, (high - (sum - taken)) + (otherHigh - taken) + low + otherLow);
    }

    private void multiply(double otherHigh, double otherLow) {
        double product = high * otherHigh;
        normalise(product, Math.fma(high, otherHigh, -product) + high * otherLow + low * otherHigh);
    }

    private void normalise(double large, double small) {
        high = large + small;
        low = small - (high - large);
    }
}
