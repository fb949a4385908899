package io.easap.tensor.metrics;

import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.tensor.internal.Assignment;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * How well a model's components match the true ones, under the best one-to-one assignment.
 *
 * <p>The congruence of two components is the product over the modes of the cosines between their columns. So order and
 * scale do not matter, nor do signs that flip in pairs. The ranks may differ.
 */
public final class FactorMatch {
    private final int[] partners;
    private final double[] congruences;

    private FactorMatch(Matrix congruence) {
        this.partners = Assignment.best(congruence);
        this.congruences = new double[partners.length];
        Arrays.setAll(congruences, r -> partners[r] < 0 ? 0 : congruence.get(r, partners[r]));
    }

    /**
     * Matches one model with the truth, each given by a factor for every mode. The factors of several data sets may be
     * put in one list: a component then scores only as far as it is right in all of them.
     */
    public static FactorMatch of(List<Matrix> model, List<Matrix> truth) {
        return across(List.of(model), List.of(truth));
    }

    /**
     * Matches the models of coupled data sets under one assignment for all, and takes the mean of their congruences.
     * The score is the paper's FMS.
     */
    public static FactorMatch across(List<List<Matrix>> models, List<List<Matrix>> truths) {
        Factors.requirePairs(models, truths, "truths");
        Matrix mean = Matrix.zeros(Factors.rank("the truth", truths.get(0)), Factors.rank("the model", models.get(0)));
        for (int set = 0; set < models.size(); set++) {
            int trueRank = Factors.rank("the truth", truths.get(set));
            int rank = Factors.rankFor(Factors.shape(truths.get(set)), "the truth", models.get(set));
            if (trueRank != mean.rows() || rank != mean.columns()) {
                throw new InputException("the model and the truth of data set " + (set + 1) + " have ranks " + rank
                        + " and " + trueRank + ", but one assignment needs the " + mean.columns() + " and "
                        + mean.rows() + " of the first");
            }
            mean.add(1.0 / models.size(), Factors.congruence(truths.get(set), models.get(set)));
        }
        return new FactorMatch(mean);
    }

    /** Returns the mean congruence over the true components: 1 for a perfect match. */
    public double score() {
        return Arrays.stream(congruences).sum() / congruences.length;
    }

    /** Returns for each true component the model's column, from 0, or −1 where the model has too few. */
    public int[] partners() {
        return partners.clone();
    }

    /** Returns for each true component the congruence with its partner, or 0 where it has none. */
    public double[] congruences() {
        return congruences.clone();
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "factor match score %.4f, partners %s", score(), Arrays.toString(partners));
    }
}
