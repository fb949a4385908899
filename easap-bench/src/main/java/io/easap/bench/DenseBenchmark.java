package io.easap.bench;

import io.easap.api.Matrix;
import io.easap.tensor.Contractions;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The passes of one sweep over a dense tensor, without the solver. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@SuppressWarnings("NullAway.Init")
public class DenseBenchmark {
    @Param({"145x145x200", "60x60x60x60"})
    public String shape;

    @Param("20")
    public int rank;

    @Param("2")
    public int threads;

    @Param({"0", "0.3"})
    public double missing;

    private List<Matrix> factors;
    private List<Matrix> mttkrps;
    private List<Matrix> grams;
    private Contractions passes;

    @Setup
    public void open() {
        factors = Samples.factors(shape, rank);
        mttkrps = Samples.factors(shape, rank);
        grams = factors.stream()
                .map(factor -> Matrix.zeros(rank, rank * factor.rows()))
                .toList();
        passes = Samples.noise(shape, missing).open(rank, threads);
    }

    @TearDown
    public void close() {
        passes.close();
    }

    /** Changes each factor in its turn, as a solver does, or the partial products would never be outdated. */
    @Benchmark
    public List<Matrix> sweep() {
        for (int mode = 0; mode < factors.size(); mode++) {
            passes.mttkrp(mode, factors, mttkrps.get(mode));
            if (missing > 0) {
                passes.rowGrams(mode, factors, grams.get(mode));
            }
            factors.get(mode).values()[0] *= -1;
        }
        return mttkrps;
    }

    @Benchmark
    public double squaredResidual() {
        return passes.squaredResidual(factors);
    }
}
