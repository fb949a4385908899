package io.easap.constraints;

/**
 * The nearest rising sequence to every prefix of a line, from one pass that pools adjacent violators. Keeping all
 * prefixes is Stout's way to a unimodal fit in linear time.
 */
final class IsotonicFit {
    // Index n describes the fit of the first n entries: where its last pool begins, that pool's mean, and the error.
    private final int[] begin;
    private final double[] mean;
    private final double[] error;

    IsotonicFit(int size) {
        begin = new int[size + 1];
        mean = new double[size + 1];
        error = new double[size + 1];
    }

    /** Returns how many entries at the start of a line rise, up to rounding. */
    static int risingLength(Line line) {
        double slack = Indicators.ROUNDING * line.largestMagnitude();
        double highest = Double.NEGATIVE_INFINITY;
        int count = 0;
        while (count < line.size() && line.get(count) >= highest - slack) {
            highest = Math.max(highest, line.get(count));
            count++;
        }
        return count;
    }

    void pool(Line line) {
        for (int end = 1; end <= line.size(); end++) {
            int first = end - 1;
            double level = line.get(first);
            double squares = error[first];
            while (first > 0 && mean[first] > level) {
                double gap = mean[first] - level;
                double share = (double) (first - begin[first]) / (end - begin[first]);
                squares += gap * gap * share * (end - first);
                level += share * gap;
                first = begin[first];
            }
            begin[end] = first;
            mean[end] = level;
            error[end] = squares;
        }
    }

    /** Returns the squared distance of a prefix from its fit. */
    double error(int length) {
        return error[length];
    }

    /** Overwrites a prefix of the line with its fit. */
    void write(Line line, int length) {
        for (int end = length; end > 0; end = begin[end]) {
            for (int i = begin[end]; i < end; i++) {
                line.set(i, mean[end]);
            }
        }
    }
}
