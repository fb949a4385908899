package io.easap.testkit;

import io.easap.api.InputException;
import io.easap.api.method.Memory;
import io.easap.api.method.StepsizeRule;
import io.easap.api.method.StepsizeRule.Stepsize;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The tests of a {@link StepsizeRule}: its steps descend, and its state is per block and survives a checkpoint. */
public abstract class StepsizeContract {
    private static final int SWEEPS = 40;

    /** For test classes to extend. */
    protected StepsizeContract() {}

    /** Returns the rule to be tested. */
    protected abstract StepsizeRule rule();

    /** Returns the largest Lipschitz constants of the blocks to be tried: 0, and from 1e-9 to 1e9, by default. */
    protected List<Double> curvatures() {
        return List.of(1.0, 1e6, 1e-9, 1e9, 0.0);
    }

    /** A step on a quadratic whose Lipschitz constant jumps up and down between sweeps, as in a CP run. */
    private record Bowl(double curvature, int sweep, boolean known) implements StepsizeRule.Step {
        private double now() {
            return curvature / (1 + sweep * 7 % 11);
        }

        @Override
        public String name() {
            return "the block of curvature " + curvature;
        }

        @Override
        public OptionalDouble lipschitz() {
            return known ? OptionalDouble.of(now()) : OptionalDouble.empty();
        }

        @Override
        public OptionalDouble trace() {
            return known ? OptionalDouble.of(2 * now()) : OptionalDouble.empty();
        }

        @Override
        public boolean descends(double tau) {
            return tau >= now();
        }
    }

    private static final class Slots implements Memory {
        private final Map<String, double[]> slots = new HashMap<>();

        @Override
        public double[] slot(String name, int length) {
            return slots.computeIfAbsent(name, unused -> new double[length]);
        }

        Slots copy() {
            Slots copy = new Slots();
            slots.forEach((name, values) -> copy.slots.put(name, values.clone()));
            return copy;
        }
    }

    private List<Double> blocks() {
        Claims.require(!curvatures().isEmpty(), () -> "there is nothing to try: curvatures() is empty");
        return curvatures();
    }

    private static double[] run(Stepsize stepsize, double curvature, boolean known, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(sweep -> {
                    Bowl step = new Bowl(curvature, sweep, known);
                    double tau = stepsize.tau(step);
                    Claims.require(
                            tau > 0 && Double.isFinite(tau) && step.descends(tau),
                            () -> "τ is " + tau + " in sweep " + sweep
                                    + ", but must be finite, positive, and at least the curvature " + step.now());
                    return tau;
                })
                .toArray();
    }

    /** Every τ is positive and finite, also with no curvature at all, and large enough for its step to descend. */
    @Test
    public final void stepsDescend() {
        blocks().forEach(curvature -> run(rule().start(new Slots()), curvature, true, 0, SWEEPS));
    }

    /** With no Lipschitz constant the rule still descends, or refuses with an InputException that names the block. */
    @Test
    public final void copesWithoutALipschitzConstant() {
        for (double curvature : blocks()) {
            try {
                run(rule().start(new Slots()), curvature, false, 0, SWEEPS);
            } catch (InputException refusal) {
                Claims.require(
                        String.valueOf(refusal.getMessage()).contains(new Bowl(curvature, 0, false).name()),
                        () -> "the refusal must name the block, but is: " + refusal.getMessage());
            } catch (RuntimeException crash) {
                throw new AssertionError(
                        "with no Lipschitz constant the rule must work or throw an InputException", crash);
            }
        }
    }

    /** A block gets the same τ whether it is alone, or takes turns with a far steeper or flatter one. */
    @Test
    public final void blocksShareNoState() {
        for (double first : blocks()) {
            double[] alone = run(rule().start(new Slots()), first, true, 0, SWEEPS);
            for (double second : blocks()) {
                StepsizeRule rule = rule();
                Stepsize own = rule.start(new Slots());
                Stepsize other = rule.start(new Slots());
                double[] inTurns = IntStream.range(0, SWEEPS)
                        .mapToDouble(sweep -> {
                            other.tau(new Bowl(second, sweep, true));
                            return own.tau(new Bowl(first, sweep, true));
                        })
                        .toArray();
                Claims.require(
                        Arrays.equals(alone, inTurns),
                        () -> "a block of curvature " + second + " changed τ for one of curvature " + first);
            }
        }
    }

    /** A run that is resumed from a copy of its {@link Memory} goes on with the same τ. */
    @Test
    public final void resumesFromItsMemory() {
        for (double curvature : blocks()) {
            for (int stop : new int[] {1, 6, SWEEPS / 2}) {
                Slots memory = new Slots();
                Stepsize stepsize = rule().start(memory);
                run(stepsize, curvature, true, 0, stop);
                Slots saved = memory.copy();
                double[] unbroken = run(stepsize, curvature, true, stop, SWEEPS);
                double[] resumed = run(rule().start(saved), curvature, true, stop, SWEEPS);
                Claims.require(
                        Arrays.equals(unbroken, resumed),
                        () -> "resumed at sweep " + stop
                                + ", the rule gave another τ: keep all state in the Memory's slots");
            }
        }
    }
}
