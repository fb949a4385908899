package io.easap.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.easap.tensor.SparseTensor;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TnsTest extends Scratch {
    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '`',
            value = {
                "1 1 1 1.5/2 1 2 -2! count from 1.",
                "# a comment, first//0\t0  0 1.5 /1 0 1 -2e0 # last/! count from 0.",
                "1 1 0 1.5/2 1 1 -2! from 0 in mode 3",
                "1.0e+00 1.0e+00 1.0e+00 1.5/2.0 1 2 -2! count from 1.",
                "1 1 1 1/2 1 2 -2/1 1 1 0.5! got the sum",
                "sptensor/3 /2 1 2/2/1 1 1 1.5/2 1 2 -2! 2 of the 4"
            })
    void readsCoordinatesAndSaysWhatItTook(String lines, String note) throws IOException {
        byte[] windows = lines.replace("/", "\r\n").getBytes(StandardCharsets.UTF_16);
        for (Path file : List.of(file("x.tns", lines.replace('/', '\n')), file("x.tns.gz", gzip(windows)))) {
            LabelledArray array = ArrayFiles.readData(file, options(""));
            assertThat(array.data()).isInstanceOf(SparseTensor.class);
            assertThat(array.storedShape()).containsExactly(2, 1, 2);
            assertThat(array.tensor().values()).containsExactly(1.5, 0, 0, -2);
            assertThat(array.notes().toString()).contains(note);
        }
    }

    @Test
    void readsLinesAcrossManyBuffers() throws IOException {
        double[] values = new Random(3).doubles(20_000).toArray();
        String text = IntStream.range(0, values.length)
                .mapToObj(at -> (at % 100 + 1) + " " + (at / 100 + 1) + " " + values[at])
                .collect(Collectors.joining("\r\n"));
        assertThat(ArrayFiles.read(file("x.tns", text)).tensor().values()).isEqualTo(values);
        refusal(file("y.tns", text + "\r\n1 x 1")).contains("line 20001");
    }

    @Test
    void readsTheToolboxsDenseTextWhateverItsName() throws IOException {
        String values = Arrays.stream(cube().tensor().values())
                .mapToObj(Double::toString)
                .collect(Collectors.joining(" ".repeat(2000)));
        assertCube(ArrayFiles.read(file("x.txt", "tensor\n3\n3 4 5\n" + values)));
    }

    @Test
    void obeysTheOptions() throws IOException {
        Path file = file("x.tns", "1 1 1\n2 2 3\n1 1 4\n");
        assertThat(ArrayFiles.read(file, options("first-index=0")).storedShape())
                .containsExactly(3, 3);
        refusal(file, "unlisted=missing").contains("2 times (1 1)");
        assertThat(ArrayFiles.read(file, options("unlisted=missing repeated=mean"))
                        .tensor()
                        .values())
                .containsExactly(2.5, Double.NaN, Double.NaN, 3);
    }

    @Test
    void holdsAShapeThatNoDenseArrayCould() throws IOException {
        Path file = file("x.tns", "1 1 1 1\n100000 100000 100000 2\n");
        assertThat(ArrayFiles.readData(file, options("")).data().squaredNorm()).isEqualTo(5);
        assertThat(ArrayFiles.list(file).arrays()).hasToString("[100000×100000×100000 sparse]");
        refusal(file).contains("a dense array holds at most");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "1 1 1/1 2! line 2 has 2 fields",
                "1 -1 1! \"-1\" in field 2",
                "1 1.5 1! whole number",
                "1 99999999999 1! whole number",
                "1 1 2f! \"2f\"",
                "1 2! 2 to 8",
                "tensor/2/2 2/1 2 3! claims 4 entries, but there are 3",
                "tensor/2/40000 40000/1! room for",
                "sptensor/2/2 2/2/1 1 1! claims 2",
                "sptensor/2/2 2/1/3 1 1! length of 3",
                "sptensor/2/2 2/1/0 1 1! counts from 1",
                "ktensor/2/2 2/1! ktensor"
            })
    void refusesByLine(String lines, String reason) throws IOException {
        refusal(file("x.tns", lines.replace('/', '\n'))).contains(reason);
    }
}
