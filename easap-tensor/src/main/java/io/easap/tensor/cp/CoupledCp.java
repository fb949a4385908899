package io.easap.tensor.cp;

import io.easap.api.Alignment;
import io.easap.api.Block;
import io.easap.api.Constraint;
import io.easap.api.Coupling;
import io.easap.api.InputException;
import io.easap.api.Link;
import io.easap.api.Penalty;
import io.easap.api.Tie;
import io.easap.core.Solver;
import io.easap.couplings.Equal;
import io.easap.tensor.TensorData;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A coupled CP decomposition: {@code J = Σ weight/2·‖data − CP‖² + Σ weight·φ}. Immutable: each method returns a
 * changed copy, and refuses bad input at once. A mode is named by its data set and its number from 1, as in {@code
 * "y:3"}.
 *
 * <pre>{@code
 * CpFit fit = CoupledCp.ofRank(5)
 *         .data("y", y)
 *         .data("z", z)
 *         .couple("y:3", "z:1", new Laplacian(), 0.01)
 *         .constrain("y", new Nonnegative())
 *         .fit();
 * }</pre>
 */
public final class CoupledCp {
    private final int rank;
    private final Model model;
    private final Plan plan;

    private CoupledCp(int rank, Model model, Plan plan) {
        this.rank = rank;
        this.model = model;
        this.plan = plan;
    }

    /** Begins a model whose data sets have this many components, unless they say otherwise. */
    public static CoupledCp ofRank(int rank) {
        CpPart.checkRank(rank);
        return new CoupledCp(rank, new Model(List.of(), List.of(), Map.of(), Set.of()), Plan.DEFAULT);
    }

    /** Adds a data set at weight 1. */
    public CoupledCp data(String name, TensorData tensor) {
        return data(DataSet.of(name, tensor));
    }

    public CoupledCp data(DataSet set) {
        if (model.parts().stream().anyMatch(part -> part.data().name().equals(set.name()))) {
            throw new InputException("two data sets are named \"" + set.name() + "\"");
        }
        CpPart part = set.part(rank);
        return new CoupledCp(
                rank, model.plus(part, set.given(part)), set.hasAutoWeight() ? plan.weighing(set.name()) : plan);
    }

    /** Adds {@code weight·φ(first − second)} between two modes. */
    public CoupledCp couple(String first, String second, Penalty penalty, double weight) {
        return couple(first, second, penalty, weight, Alignment.direct());
    }

    /** Adds {@code weight·φ(first − map·second)}, on the alignment's columns. */
    public CoupledCp couple(String first, String second, Penalty penalty, double weight, Alignment alignment) {
        return with(model.plus(Link.of(model.mode(first), model.mode(second), penalty, weight, alignment)));
    }

    /** Holds two modes equal. Through a map, or on some columns, that is {@code couple} with {@link Equal}. */
    public CoupledCp equate(String first, String second) {
        return couple(first, second, new Equal(), 1);
    }

    /** Adds a general coupling of some modes. */
    public CoupledCp couple(List<String> modes, Coupling coupling, double weight) {
        return with(model.plus(Tie.of(modes.stream().map(model::mode).toList(), coupling, weight)));
    }

    /** Constrains one mode, or with a data set's name all its modes. */
    public CoupledCp constrain(String on, Penalty penalty) {
        return constrain(on, penalty, 1);
    }

    /** Adds {@code weight·φ} on one mode, or with a data set's name on each of its modes. */
    public CoupledCp constrain(String on, Penalty penalty, double weight) {
        Model more = model;
        for (Block block : model.modes(on)) {
            more = more.plus(Constraint.of(block, penalty, weight));
        }
        return with(more);
    }

    /** Keeps one mode, or with a data set's name all its modes, at the given start, bit for bit. */
    public CoupledCp fix(String on) {
        List<Block> blocks = model.modes(on);
        for (Block block : blocks) {
            if (!model.given().containsKey(block)) {
                throw new InputException(block + " is to be fixed, but has no start to be fixed at");
            }
        }
        return with(model.fixing(blocks));
    }

    /**
     * Leaves the scale of coupled factors free, as the paper does. By default one block in each group of softly coupled
     * ones, its anchor, has columns of unit length, because else CP could shrink them all and so escape the coupling.
     */
    public CoupledCp freeScale() {
        return new CoupledCp(rank, model, plan.withFreeScale());
    }

    /** Draws the start. By default it is made: each data set is fitted briefly alone, and the columns are matched. */
    public CoupledCp randomStart() {
        return new CoupledCp(rank, model, plan.withRandomStart());
    }

    /** Sets the seed of all starts, which is 1 by default. */
    public CoupledCp seed(long seed) {
        return new CoupledCp(rank, model, plan.withSeed(seed));
    }

    /** Runs from this many starts, and keeps the lowest objective. A time limit holds for all of them together. */
    public CoupledCp starts(int count) {
        return new CoupledCp(rank, model, plan.withStarts(count));
    }

    private CoupledCp with(Model changed) {
        return new CoupledCp(rank, changed, plan);
    }

    /** Returns the blocks of all data sets, in order. */
    public List<Block> blocks() {
        return model.blocks();
    }

    /** Fits the model with the default solver. */
    public CpFit fit() {
        return fit(Solver.defaults());
    }

    /**
     * Fits the model. The solver's listeners see each start's run, but not the brief fits that make the starts. An
     * interrupt of the thread ends either, and gives the best fit so far.
     */
    public CpFit fit(Solver solver) {
        return fit(solver, progress -> {});
    }

    /** Fits the model, and shows its progress over all starts. */
    public CpFit fit(Solver solver, Consumer<FitProgress> watcher) {
        return new MultiStart(model, plan, solver, watcher).run(null);
    }

    /** Goes on from a checkpoint. With the same model and solver, it ends as the unbroken fit does, bit for bit. */
    public CpFit resume(FitCheckpoint checkpoint, Solver solver, Consumer<FitProgress> watcher) {
        return new MultiStart(model, plan, solver, watcher).run(checkpoint);
    }
}
