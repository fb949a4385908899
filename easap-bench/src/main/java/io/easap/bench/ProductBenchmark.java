package io.easap.bench;

import io.easap.api.Matrix;
import io.easap.internal.kernel.Cholesky;
import io.easap.internal.kernel.Products;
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
import org.openjdk.jmh.annotations.Warmup;

/** The small linear algebra of one block's update, on one thread. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@SuppressWarnings("NullAway.Init")
public class ProductBenchmark {
    @Param("200")
    public int rows;

    @Param({"5", "50", "300"})
    public int rank;

    private Matrix factor;
    private Matrix definite;
    private Matrix tall;
    private Matrix square;
    private Cholesky cholesky;

    @Setup
    public void prepare() {
        factor = Samples.uniform(rows, rank);
        definite = Products.transposeTimes(factor, factor);
        definite.add(1, Matrix.identity(rank));
        tall = factor.copy();
        square = definite.copy();
        cholesky = new Cholesky(rank);
    }

    @Benchmark
    public Matrix gram() {
        Products.multiplyTransposed(1, factor, factor, 0, square);
        return square;
    }

    @Benchmark
    public Matrix timesGram() {
        Products.multiply(1, factor, definite, 0, tall);
        return tall;
    }

    @Benchmark
    public Matrix factorAndSolve() {
        cholesky.factor(definite);
        tall.copyFrom(factor);
        cholesky.solveRows(tall);
        return tall;
    }
}
