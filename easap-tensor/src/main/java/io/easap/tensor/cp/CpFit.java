package io.easap.tensor.cp;

import io.easap.api.Block;
import io.easap.api.Matrix;
import io.easap.api.Point;
import io.easap.api.Result;
import io.easap.api.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A fitted {@link CoupledCp}. Immutable. */
public final class CpFit {
    private static final double AGREEMENT = 1e-4;

    private final Model model;
    private final List<Block> anchors;
    private final Result result;
    private final List<Double> objectives;
    private final Map<String, Double> explained = new HashMap<>();
    private final List<String> warnings;

    CpFit(Model model, List<Block> anchors, Result result, List<Double> objectives, int threads) {
        this.model = model;
        this.anchors = List.copyOf(anchors);
        this.result = result;
        this.objectives = List.copyOf(objectives);
        Point point = result.point();
        for (CpPart part : model.parts()) {
            Observed data = part.data();
            explained.put(data.name(), data.explained(data.squaredResidual(part.factors(point), threads)));
        }
        this.warnings = Warnings.of(Anchors.impose(model, anchors), result, objectives.size(), agreeing());
    }

    /** Returns the names of the data sets, in order. */
    public List<String> names() {
        return model.parts().stream().map(part -> part.data().name()).toList();
    }

    /** Returns copies of a data set's factors, one I×R matrix for each mode. Their CP product is the model. */
    public List<Matrix> factors(String name) {
        return model.part(name).blocks().stream().map(result::get).toList();
    }

    /** Returns a copy of the factor of one mode, such as {@code "y:3"}. */
    public Matrix factor(String mode) {
        return result.get(model.mode(mode));
    }

    /** Returns {@code 1 − residual² / data²} over a data set's observed entries. */
    public double explained(String name) {
        return Objects.requireNonNull(explained.get(model.part(name).data().name()));
    }

    /** Returns the weight that a data set had, which is the estimate where it was automatic. */
    public double weight(String name) {
        return model.part(name).weight();
    }

    /** Returns the run from the best start: its objective, its history, and why it stopped. */
    public Result result() {
        return result;
    }

    /** Returns the couplings and constraints as they were given. */
    public List<Term> terms() {
        return model.terms();
    }

    /** Returns the blocks that were held to columns of unit length. */
    public List<Block> anchors() {
        return anchors;
    }

    /** Returns the objective at which each start ended. */
    public List<Double> startObjectives() {
        return objectives;
    }

    /** Returns how many starts ended within 0.01% of the best objective, the best included. */
    public int agreeing() {
        double energy = model.parts().stream()
                .mapToDouble(part -> part.weight() * part.data().squaredNorm())
                .sum();
        double limit = result.objective() + AGREEMENT * Math.abs(result.objective()) + 1e-12 * energy;
        return (int) objectives.stream().filter(objective -> objective <= limit).count();
    }

    /** Returns, in plain sentences, each reason to distrust this fit. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return names().stream()
                .map(name -> String.format(Locale.ROOT, "%s: %.4f%% explained. ", name, 100 * explained(name)))
                .collect(Collectors.joining("", "", result.toString()));
    }
}
