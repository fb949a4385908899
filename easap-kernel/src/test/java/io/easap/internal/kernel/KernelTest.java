package io.easap.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.easap.api.Matrix;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelTest {
    @Test
    void theBuildRunsOnTheVectorKernel() {
        assertThat(Products.kernel()).isEqualTo("vector");
    }

    @ParameterizedTest
    @CsvSource({
        "-Dnothing, start Java with --add-modules jdk.incubator.vector",
        "--add-modules=jdk.incubator.vector -XX:-UseFMA, fused multiply-add",
        "--add-modules=jdk.incubator.vector -XX:TieredStopAtLevel=1, optimising compiler"
    })
    void fallsBackAndSaysWhyOnce(String flags, String advice) throws Exception {
        assertThat(outputOfProbe(flags)).contains("ojalgo 12.0").containsOnlyOnce(advice);
    }

    @Test
    void aPropertyForcesTheFallbackWithoutAWarning() throws Exception {
        assertThat(outputOfProbe("--add-modules=jdk.incubator.vector -Deasap.kernel=ojalgo"))
                .contains("ojalgo 12.0")
                .doesNotContain("slow");
    }

    private static String outputOfProbe(String flags) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(flags.split(" ")));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Probe.class.getName()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    static final class Probe {
        public static void main(String[] arguments) {
            Matrix ones = Matrix.of(12, 12, (i, j) -> 1);
            System.out.println(
                    Products.kernel() + " " + Products.times(ones, ones).get(11, 11));
        }
    }
}
