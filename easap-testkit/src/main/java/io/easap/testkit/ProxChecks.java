package io.easap.testkit;

import io.easap.api.Matrix;
import io.easap.api.Penalty;
import io.easap.testkit.Samples.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** What every prox owes its value, be it a penalty's or that of a coupling in one argument. */
final class ProxChecks {
    private static final int THREADS = 4;

    private ProxChecks() {}

    static void leavesNoTrace(Penalty penalty, Input input) {
        Matrix v = input.v().copy();
        double value = penalty.value(v);
        Claims.require(value > Double.NEGATIVE_INFINITY, () -> "the value is " + value + " for " + input);
        Matrix first = Samples.written(v, out -> penalty.prox(v, input.step(), out));
        Claims.require(v.equals(input.v()), () -> "the value or the prox wrote to its input, for " + input);
        Claims.require(
                first.isFinite(),
                () -> "the prox must overwrite every entry with a finite number, but gave " + Samples.show(first)
                        + " for " + input);
        Matrix second = Matrix.zeros(v.rows(), v.columns());
        penalty.prox(v, input.step(), second);
        Claims.require(second.equals(first), () -> "a second call of the prox gave other bits, for " + input);
    }

    /** Tries rivals near the answer, and far ones that catch a minimum which is only local. */
    static void minimises(Penalty penalty, Input input, Random random) {
        Matrix v = input.v();
        Matrix answer = Samples.prox(penalty, v, input.step());
        List<Matrix> rivals = new ArrayList<>();
        for (double share : new double[] {-0.1, -0.01, 0.01, 0.1, 0.5, 1}) {
            rivals.add(Samples.between(answer, v, share));
            rivals.add(Samples.between(answer, Matrix.zeros(v.rows(), v.columns()), share));
        }
        for (double spread : new double[] {1e-3, 0.03, 1}) {
            rivals.add(Samples.near(random, answer, spread * input.scale()));
            for (int entry = 0; entry < v.values().length; entry++) {
                rivals.add(with(answer, entry, answer.values()[entry] + spread * input.scale()));
                rivals.add(with(answer, entry, answer.values()[entry] - spread * input.scale()));
            }
        }
        for (int entry = 0; entry < v.values().length; entry++) {
            for (int eighths = 0; eighths <= 8; eighths++) {
                rivals.add(with(answer, entry, v.values()[entry] * eighths / 8));
            }
        }
        beats(penalty, input, answer, rivals);
    }

    /** The answers to shifted and reweighted problems lie in the domain, so they can refute a projection too. */
    static void agreesUnderShiftsAndWeights(Penalty penalty, Input input, Random random) {
        List<Matrix> rivals = new ArrayList<>();
        for (double shift : new double[] {0, 0.01, 0.1, 0.3, 1, 3}) {
            for (double weight : new double[] {0.1, 0.5, 0.95, 1.05, 2, 10}) {
                rivals.add(Samples.prox(
                        penalty, Samples.near(random, input.v(), shift * input.scale()), weight * input.step()));
            }
        }
        beats(penalty, input, Samples.prox(penalty, input.v(), input.step()), rivals);
    }

    private static void beats(Penalty penalty, Input input, Matrix answer, List<Matrix> rivals) {
        double least = objective(penalty, input, answer);
        Claims.require(
                Double.isFinite(least),
                () -> "the value is " + penalty.value(answer) + " at the prox's own answer " + Samples.show(answer)
                        + ", for " + input);
        double slack = 1e-12 * (input.v().dot(input.v()) + answer.dot(answer));
        for (Matrix rival : rivals) {
            Claims.atMost(
                    least,
                    objective(penalty, input, rival),
                    slack,
                    () -> "the prox does not minimise step·value(x) + ½‖x − v‖² for " + input + ". It gave "
                            + Samples.show(answer) + ", but " + Samples.show(rival) + " is better");
        }
    }

    private static double objective(Penalty penalty, Input input, Matrix x) {
        double distance = x.distance(input.v());
        return input.step() * penalty.value(x) + distance * distance / 2;
    }

    private static Matrix with(Matrix x, int entry, double value) {
        Matrix changed = x.copy();
        changed.values()[entry] = value;
        return changed;
    }

    /** A race may pass unseen, but a right implementation never fails this. */
    static void servesSeveralThreads(Penalty penalty, List<Input> inputs) {
        List<Answer> expected =
                inputs.stream().map(input -> Answer.of(penalty, input)).toList();
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try {
            List<CompletableFuture<Boolean>> runs = new ArrayList<>();
            for (int thread = 0; thread < THREADS; thread++) {
                Random random = new Random(thread);
                runs.add(CompletableFuture.supplyAsync(
                        () -> random.ints(500, 0, inputs.size())
                                .allMatch(i -> Answer.of(penalty, inputs.get(i)).equals(expected.get(i))),
                        pool));
            }
            Claims.require(
                    runs.stream().allMatch(CompletableFuture::join),
                    () -> "calls from several threads at once gave other answers than calls from one");
        } finally {
            pool.shutdown();
        }
    }

    private record Answer(double value, Matrix prox) {
        static Answer of(Penalty penalty, Input input) {
            return new Answer(penalty.value(input.v()), Samples.prox(penalty, input.v(), input.step()));
        }
    }
}
