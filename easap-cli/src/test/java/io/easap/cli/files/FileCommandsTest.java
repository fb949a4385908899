package io.easap.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.easap.cli.Invocation;
import io.easap.cli.Workspace;
import io.easap.io.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileCommandsTest {
    private Workspace work;

    @BeforeEach
    void prepare(@TempDir Path folder) {
        work = new Workspace(folder);
    }

    @Test
    void infoDescribesATable() {
        Path table = work.write("t.csv", "sample,a,b\nfirst,3,\nsecond,0,-4\n");
        assertThat(Invocation.of("info", table).finishes().out())
                .contains("2×2", "entries: 4, of which 1 missing", "-4.00000 to 3.00000", "norm: 5.0000")
                .contains("labels of mode 1 (sample): first, second");
    }

    @Test
    void infoDoesNotExpandASparseFile() {
        Path file = work.write("s.tns", "1 1 1 3\n100000 100000 100000 4\n");
        assertThat(Invocation.of("info", file).finishes().out()).contains("stored: 2", "norm: 5.0000");
    }

    @Test
    void infoListsSeveralArraysUntilOneIsNamed() throws IOException {
        try (var zip = new java.util.zip.ZipOutputStream(Files.newOutputStream(work.path("both.npz")))) {
            for (String name : List.of("y.npy", "z.npy")) {
                zip.putNextEntry(new java.util.zip.ZipEntry(name));
                Files.copy(work.path(name), zip);
            }
        }
        Path both = work.path("both.npz");
        assertThat(Invocation.of("info", both).finishes().out()).contains("y (4×5×6", "z (6×3×4", "--variable");
        assertThat(Invocation.of("info", both, "--variable", "z").finishes().out())
                .contains("entries: 72");
        Invocation.of("convert", both, work.path("one.npy")).isRefused("y (4×5×6", "z (6×3×4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"copy.npy", "copy.mat", "copy.csv", "copy.hdr"})
    void convertKeepsEveryBit(String copy) {
        Invocation.of("convert", work.path("y.npy"), work.path(copy)).finishes();
        assertThat(work.tensor(copy).values()).isEqualTo(work.tensor("y.npy").values());
    }

    @Test
    void convertPassesOptionsToTheReader() {
        Path table = work.write("t.csv", "1;2\n3,5;4\n");
        Invocation.of("convert", table, work.path("t.npy"), "--header=true", "--decimal=comma", "--delimiter=semicolon")
                .finishes();
        assertThat(work.tensor("t.npy").values()).containsExactly(3.5, 4);
    }

    @Test
    void everyOptionOfTheReaderIsOffered() {
        for (String key : ReadOptions.KEYS) {
            ReadFlags flags = picocli.CommandLine.populateCommand(new ReadFlags(), "--" + key, "value");
            assertThat(flags.keys()).isEqualTo(Map.of(key, "value"));
        }
    }

    @Test
    void convertReplacesNoFileUnasked() {
        Invocation.of("convert", work.path("y.npy"), work.path("z.npy")).isRefused("z.npy", "--overwrite");
        assertThat(work.tensor("z.npy").shape()).containsExactly(6, 3, 4);
        Invocation.of("convert", work.path("y.npy"), work.path("z.npy"), "--overwrite")
                .finishes();
        assertThat(work.tensor("z.npy").shape()).containsExactly(4, 5, 6);
        work.write("scene.img", "mine");
        Invocation.of("convert", work.path("y.npy"), work.path("scene.hdr")).isRefused("scene.img");
    }

    @Test
    void refusesWhatCannotBeReadOrWritten() throws IOException {
        Files.write(work.path("cut.npy"), Arrays.copyOf(Files.readAllBytes(work.path("y.npy")), 200));
        Invocation.of("info", work.path("cut.npy")).isRefused("cut.npy");
        Invocation.of("convert", work.path("y.npy"), work.path("y.npi")).isRefused("npi", "npy");
        Invocation.of("info", work.path("y.npy"), "--layout", "lon").isRefused("long");
    }
}
