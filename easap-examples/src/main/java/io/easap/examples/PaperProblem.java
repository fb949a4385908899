package io.easap.examples;

import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.Point;
import io.easap.tensor.Tensor;
import io.easap.tensor.cp.CoupledCp;
import io.easap.tensor.cp.DataSet;
import io.easap.tensor.metrics.FactorMatch;
import io.easap.tensor.metrics.RelativeError;
import java.util.List;

/**
 * The problem of the paper's section 5.1: tensors of 30×40×50 and 50×60×70 at rank 5 and 14 dB, in which the third
 * factor of one and the first of the other differ by Laplace noise.
 *
 * @param start the paper's random start, which all methods share
 */
record PaperProblem(List<Tensor> data, List<List<Matrix>> truth, List<List<Matrix>> start) {
    static final double MU = 0.01;
    private static final int RANK = 5;

    static PaperProblem draw(long seed) {
        Simulation draw = new Simulation(seed);
        Matrix shared = draw.uniform(50, RANK);
        Matrix twin = draw.plus(shared, random -> 0.1 * Simulation.laplace(random));
        List<Matrix> a = List.of(draw.uniform(30, RANK), draw.uniform(40, RANK), shared);
        List<Matrix> b = List.of(twin, draw.uniform(60, RANK), draw.uniform(70, RANK));
        List<Matrix> startA = List.of(draw.normal(30, RANK), draw.normal(40, RANK), draw.uniform(50, RANK));
        List<Matrix> startB = List.of(draw.normal(50, RANK), draw.uniform(60, RANK), draw.uniform(70, RANK));
        return new PaperProblem(List.of(draw.noisy(a, 14), draw.noisy(b, 14)), List.of(a, b), List.of(startA, startB));
    }

    /** Returns the paper's model from its start, with the given coupling. */
    CoupledCp model(Penalty coupling) {
        return CoupledCp.ofRank(RANK)
                .data(DataSet.of("y", data.get(0)).withStart(start.get(0)))
                .data(DataSet.of("z", data.get(1)).withStart(start.get(1)))
                .couple("y:3", "z:1", coupling, MU)
                .freeScale();
    }

    /** Returns the paper's Relerr. */
    double relativeError(Point point) {
        return RelativeError.across(data, factors(point));
    }

    /** Returns the paper's FMS, with the components of each tensor matched to its own true ones. */
    double matchScore(Point point) {
        List<List<Matrix>> models = factors(point);
        return (FactorMatch.of(models.get(0), truth.get(0)).score()
                        + FactorMatch.of(models.get(1), truth.get(1)).score())
                / 2;
    }

    private static List<List<Matrix>> factors(Point point) {
        List<Matrix> all = point.blocks().stream().map(point::get).toList();
        return List.of(all.subList(0, 3), all.subList(3, 6));
    }
}
