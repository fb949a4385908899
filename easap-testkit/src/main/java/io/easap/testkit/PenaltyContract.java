package io.easap.testkit;

import io.easap.api.Block;
import io.easap.api.GradientChecker;
import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.SmoothPenalty;
import io.easap.api.Trait;
import io.easap.testkit.Samples.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * The tests of a {@link Penalty}: its prox minimises, its value agrees with its prox, and what it declares is true.
 * They search for a counterexample, so passing is evidence and no proof.
 */
public abstract class PenaltyContract {
    /** For test classes to extend. */
    protected PenaltyContract() {}

    /** Returns the penalty to be tested. */
    protected abstract Penalty penalty();

    /** Returns the shapes to be tried. By default these are five small ones, less those that the penalty refuses. */
    protected List<Block> shapes() {
        return Stream.of(
                        new Block("entry", 1, 1),
                        new Block("column", 7, 1),
                        new Block("tall", 5, 3),
                        new Block("square", 2, 2),
                        new Block("wide", 2, 4))
                .filter(this::isAccepted)
                .toList();
    }

    /** Returns the sizes of the entries to be tried: from 1e-9 to 1e9 by default, as data comes in any unit. */
    protected List<Double> scales() {
        return List.of(1.0, 0.1, 10.0, 1e-9, 1e9);
    }

    private boolean isAccepted(Block shape) {
        try {
            penalty().checkShape(shape.rows(), shape.columns());
            return true;
        } catch (InputException refused) {
            return false;
        }
    }

    private List<Input> inputs() {
        Random random = Samples.random();
        List<Input> inputs = new ArrayList<>();
        for (double scale : scales()) {
            shapes().forEach(shape -> inputs.addAll(Samples.inputs(random, shape, scale)));
        }
        Claims.require(
                !inputs.isEmpty(),
                () -> "there is nothing to try: override shapes() with some that the penalty accepts");
        return inputs;
    }

    /** The prox fills its output, whatever that held, and neither it nor the value changes the input. */
    @Test
    public final void proxWritesOnlyItsOutput() {
        Penalty penalty = penalty();
        inputs().forEach(input -> ProxChecks.leavesNoTrace(penalty, input));
    }

    /** No point that is tried, near or far, beats the prox's answer, at which the value is finite. */
    @Test
    public final void proxMinimises() {
        Penalty penalty = penalty();
        Random random = Samples.random();
        inputs().forEach(input -> ProxChecks.minimises(penalty, input, random));
    }

    /** Judged by the value, the answer for one input and step beats the answers for shifted inputs and other steps. */
    @Test
    public final void valueAgreesWithProxUnderShiftsAndWeights() {
        Penalty penalty = penalty();
        Random random = Samples.random();
        inputs().forEach(input -> ProxChecks.agreesUnderShiftsAndWeights(penalty, input, random));
    }

    /** Calls from several threads at once give the same bits as calls from one. */
    @Test
    public final void servesSeveralThreads() {
        ProxChecks.servesSeveralThreads(penalty(), inputs());
    }

    /** Returns a test for each declared trait, and for a {@link SmoothPenalty} those of its gradient. */
    @TestFactory
    public final List<DynamicTest> declarationsAreTrue() {
        Penalty penalty = penalty();
        Random random = Samples.random();
        List<DynamicTest> tests = new ArrayList<>();
        for (Trait trait : new TreeSet<>(penalty.traits())) {
            tests.add(onAll(trait.name(), input -> new TraitChecks(penalty, input, random).check(trait)));
        }
        if (penalty instanceof SmoothPenalty smooth) {
            UnaryOperator<Matrix> gradient = x -> Samples.written(x, out -> smooth.gradient(x, out));
            tests.add(onAll("gradient", input -> {
                Matrix x = Samples.near(random, input.v(), input.scale());
                Claims.gradientPasses(GradientChecker.check(smooth, x), "at " + Samples.show(x));
            }));
            tests.add(onAll(
                    "Lipschitz constant",
                    input -> Claims.lipschitz(gradient, smooth.lipschitz(), input.v(), input.scale() / 10, random)));
        }
        return tests;
    }

    private DynamicTest onAll(String name, Consumer<Input> check) {
        return DynamicTest.dynamicTest(name, () -> inputs().forEach(check));
    }
}
