package io.easap.cli.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.easap.api.Matrix;
import io.easap.cli.Invocation;
import io.easap.cli.Workspace;
import io.easap.io.result.SavedFit;
import io.easap.tensor.Tensor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CpCommandTest {
    private Workspace work;

    @BeforeEach
    void prepare(@TempDir Path folder) {
        work = new Workspace(folder);
    }

    private Object[] cp(String out, Object... options) {
        return Stream.concat(Stream.of("cp", work.path("y.npy"), "--out", work.path(out)), Arrays.stream(options))
                .toArray();
    }

    @Test
    void isTheFitOfOneDataSet() {
        String printed = Invocation.of(
                        cp("cp", "--rank=2", "--nonnegative", "--seed=5", "--starts=2", "--tolerance=1e-3"))
                .finishes()
                .out();
        SavedFit cp = SavedFit.load(work.path("cp"));
        String problem = "seed = 5\n" + Workspace.Y
                + "[[constraint]]\ntype = 'nonnegative'\non = 'y'\n[solver]\nstarts = 2\ntolerance = 1e-3";
        assertThat(cp.factors("y")).isEqualTo(work.result(problem, "fit").factors("y"));
        assertThat(cp.factors("y"))
                .allMatch(factor -> Arrays.stream(factor.values()).allMatch(entry -> entry >= 0));
        Tensor data = work.tensor("y.npy");
        double explained = 1 - 2 * Workspace.misfit(data, cp.factors("y")) / data.squaredNorm();
        assertThat(cp.explained("y")).isCloseTo(explained, within(1e-10));
        assertThat(printed).contains(String.format(Locale.ROOT, "%.4f%% explained", 100 * explained), "vector kernel");
        assertThat(work.path("cp/report.html")).content().contains("CP of y.npy");
    }

    @Test
    void aScanFindsTheRankOfTheData() throws IOException {
        work.save("y.npy", work.noisy(work.draw(9, 2), work.draw(8, 2), work.draw(7, 2)));
        assertThat(Invocation.of(cp("out", "--rank=1..4", "--max-iterations=100"))
                        .finishes()
                        .out())
                .contains("core consistency", "4 of 4", "Rank 2 is");
        assertThat(work.summary("out")).containsEntry("suggested-rank", 2);
        assertThat(Files.readAllLines(work.path("out/scan.csv")))
                .hasSize(5)
                .element(3)
                .asString()
                .startsWith("3," + SavedFit.load(work.path("out/rank-3")).explained("y") + ",");
        Invocation.of(cp("out", "--rank=1..2")).isRefused("--overwrite");
    }

    @Test
    void anInterruptedScanResumes() {
        Object[] scan = cp("out", "--rank=1..3", "--max-iterations=4", "--tolerance=0", "--starts=1");
        assertThat(Tripwire.interruptedAt(7, work, scan).finishes().err()).contains("--resume");
        assertThat(work.path("out/rank-3")).doesNotExist();
        Object[] again =
                Stream.concat(Arrays.stream(scan), Stream.of("--resume")).toArray();
        Invocation.of(again).finishes();
        Invocation.of(cp("whole", "--rank=2", "--max-iterations=4", "--tolerance=0"))
                .finishes();
        assertThat(work.summary("out/rank-2")).containsEntry("resumed-at", 2);
        assertThat(SavedFit.load(work.path("out/rank-2")).factors("y"))
                .isEqualTo(SavedFit.load(work.path("whole")).factors("y"));
        assertThat(work.path("out/rank-2/checkpoint.bin")).doesNotExist();
        assertThat(work.path("out/rank-3/summary.json")).exists();
        assertThat(Invocation.of(again).finishes().out()).contains("finished already");
    }

    @Test
    void aSparseTensorThatNoHeapHoldsDenseGetsItsReport() {
        Path file = work.write("wide.tns", "1 1 1 2.5\n3000 4000 5000 1.5\n");

        Invocation.of("cp", file, "--rank=2", "--out", work.path("out")).finishes();

        assertThat(work.path("out/report.html")).content().contains("wide.tns");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1", "3..1", "1-3", "two", "1..", "99999999999"})
    void refusesABadRank(String rank) {
        Invocation.of(cp("out", "--rank=" + rank)).isRefused("--rank is \"" + rank + "\"");
    }

    @Test
    void refusesBadData() {
        Invocation.of(cp("out", "--rank=2", "--variable=X")).isRefused("y.npy", "\"X\"");
        work.save("y.npy", Matrix.ofRows(new double[] {1, Double.POSITIVE_INFINITY}));
        Invocation.of(cp("out", "--rank=1..2")).isRefused("infinity");
        assertThat(work.path("out")).doesNotExist();
    }
}
