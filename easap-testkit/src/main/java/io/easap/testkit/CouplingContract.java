package io.easap.testkit;

import io.easap.api.Block;
import io.easap.api.Coupling;
import io.easap.api.GradientChecker;
import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.api.SmoothCoupling;
import io.easap.testkit.Samples.Input;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The tests of a {@link Coupling}: in each argument its prox minimises its value, and what it declares is true. */
public abstract class CouplingContract {
    /** For test classes to extend. */
    protected CouplingContract() {}

    /** Returns the coupling to be tested. */
    protected abstract Coupling coupling();

    /** Returns small blocks that the coupling accepts, in the order of its arguments. */
    protected abstract List<Block> blocks();

    /** Returns the sizes of the entries to be tried: from 1e-9 to 1e9 by default, as data comes in any unit. */
    protected List<Double> scales() {
        return List.of(1.0, 0.1, 10.0, 1e-9, 1e9);
    }

    /** Draws the arguments that are held. Override it where the prox has no answer for some, as under a constraint. */
    protected List<Matrix> arguments(Random random, double scale) {
        return blocks().stream()
                .map(block -> Samples.gaussian(random, block.rows(), block.columns(), scale))
                .toList();
    }

    /** The coupling as a function of one argument. */
    private record Section(Coupling coupling, int index, List<Matrix> held) implements Penalty {
        @Override
        public double value(Matrix x) {
            List<Matrix> arguments = new ArrayList<>(held);
            arguments.set(index, x);
            return coupling.value(arguments);
        }

        @Override
        public void prox(Matrix v, double step, Matrix out) {
            coupling.prox(index, held, v, step, out);
        }
    }

    private void inEachArgument(BiConsumer<Section, List<Input>> check) {
        Coupling coupling = coupling();
        List<Block> blocks = blocks();
        Claims.require(
                !blocks.isEmpty() && !scales().isEmpty(),
                () -> "there is nothing to try: blocks() or scales() is empty");
        coupling.checkBlocks(blocks);
        Random random = Samples.random();
        for (double scale : scales()) {
            for (int index = 0; index < blocks.size(); index++) {
                List<Matrix> held = List.copyOf(arguments(random, scale));
                List<Matrix> before = held.stream().map(Matrix::copy).toList();
                try {
                    check.accept(new Section(coupling, index, held), Samples.inputs(random, blocks.get(index), scale));
                } catch (AssertionError fault) {
                    throw new AssertionError("in block " + blocks.get(index) + ", " + fault.getMessage(), fault);
                }
                Claims.require(held.equals(before), () -> "the coupling wrote to its arguments");
            }
        }
    }

    /** The prox fills its output, whatever that held, and neither it nor the value changes an argument. */
    @Test
    public final void proxWritesOnlyItsOutput() {
        inEachArgument((section, inputs) -> inputs.forEach(input -> ProxChecks.leavesNoTrace(section, input)));
    }

    /** No point that is tried beats the prox's answer, be it near, far, or the answer to a changed problem. */
    @Test
    public final void proxMinimises() {
        Random random = Samples.random();
        inEachArgument((section, inputs) -> inputs.forEach(input -> {
            ProxChecks.minimises(section, input, random);
            ProxChecks.agreesUnderShiftsAndWeights(section, input, random);
        }));
    }

    /** Calls from several threads at once give the same bits as calls from one. */
    @Test
    public final void servesSeveralThreads() {
        inEachArgument(ProxChecks::servesSeveralThreads);
    }

    /** Returns for a {@link SmoothCoupling} the tests of its gradient, and of being quadratic if it says so. */
    @TestFactory
    public final List<DynamicTest> declarationsAreTrue() {
        List<DynamicTest> tests = new ArrayList<>();
        if (coupling() instanceof SmoothCoupling smooth) {
            Stacked whole = new Stacked(smooth, blocks());
            Random random = Samples.random();
            tests.add(DynamicTest.dynamicTest(
                    "gradient",
                    () -> inEachArgument((section, inputs) -> Claims.gradientPasses(
                            GradientChecker.check(smooth, section.index, section.held), "for random arguments"))));
            tests.add(DynamicTest.dynamicTest(
                    "Lipschitz constant",
                    () -> inEachArgument((section, inputs) -> Claims.lipschitz(
                            whole::gradient,
                            smooth.lipschitz(),
                            Stacked.join(section.held),
                            inputs.get(0).scale() / 10,
                            random))));
            if (smooth.isQuadratic()) {
                tests.add(DynamicTest.dynamicTest(
                        "quadratic",
                        () -> inEachArgument((section, inputs) -> {
                            Matrix x = Stacked.join(section.held);
                            TraitChecks.quadraticForm(
                                    whole::value,
                                    whole::gradient,
                                    x,
                                    Samples.near(random, x, inputs.get(0).scale()),
                                    smooth.lipschitz());
                        })));
            }
        }
        return tests;
    }

    /** The coupling as a function of one column that holds all its arguments. */
    private record Stacked(SmoothCoupling coupling, List<Block> blocks) {
        static Matrix join(List<Matrix> parts) {
            return Matrix.ofColumn(parts.stream()
                    .flatMapToDouble(part -> Arrays.stream(part.values()))
                    .toArray());
        }

        private List<Matrix> split(Matrix column) {
            var entries = Arrays.stream(column.values()).iterator();
            return blocks.stream()
                    .map(block -> Matrix.of(block.rows(), block.columns(), (i, j) -> entries.nextDouble()))
                    .toList();
        }

        double value(Matrix column) {
            return coupling.value(split(column));
        }

        Matrix gradient(Matrix column) {
            List<Matrix> arguments = split(column);
            return join(IntStream.range(0, blocks.size())
                    .mapToObj(index ->
                            Samples.written(arguments.get(index), out -> coupling.gradient(index, arguments, out)))
                    .toList());
        }
    }
}
