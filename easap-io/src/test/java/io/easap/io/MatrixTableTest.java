package io.easap.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixTableTest extends Scratch {
    private static final double[] VALUES = {1234.5, -3, 2, 4};

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1234.5,2\n-3,4",
                "a,b\r\n1234.5,2\r\n-3,4\r\n\r\n",
                "a,b\r1234.5,2\r  \r-3,4\r",
                "a;b\n1234,5;2\n-3;4\n",
                "a;b\n1.234,5;2\n−3;4,0\n;\n",
                "a\tb\n1\u00A0234,5\t2\n-3\t４\n",
                "a|b\n1.2345e3|2.0\n-3|+4\n",
                "# exported today\n  1234.5   2\n -3 \t4\n",
                "1234,5 2\n-3 4\n",
                "\"a\", \"b, c\"\n\"1,234.5\", \"2\"\n\"-3\", \"4\"\n",
                "a,b\n\"1234,5\",2\n-3,4\n",
                "sep=;\na;b;\n1234.5;2;\n-3;4;\n",
                "```csv\na,b\n1234.5,2\n-3,4\n```\n",
                "Run of 3 May\n1234.5,2\n-3,4\n",
                "Results 2024\n\n1234.5 2\n-3 4\n",
                "Run 3, May 2024\n\nsample,a,b\ns1,1234.5,2\ns2,-3,4\n",
                "Title,,\n,,\nOperator,Jane,\nTemperature,25,\nsample,a,b\n,mg,ml\ns1,1234.5,2\ns2,-3,4\n",
                ",,\n,a,b\n,1234.5,2\n,-3,4\n",
                "sample,a,b\ns1,1234.5,2\ns2,-3,4\nTotal,1231.5,6\n",
                "a,b,sample,remark\n1234.5,2,s1,fine\n-3,4,s2,fine\n",
                "sample,400,410\ns1,1234.5,2\ns2,-3,4\n",
                "country,2019,2020\nPeru,1234.5,2\nChad,-3,4\n",
                ",0,1\n0,1234.5,2\n1,-3,4\n",
                "\"a\" \"b\"\n\"1\" 1234.5 2\n\"2\" -3 4\n",
                "#OTU ID\ta\tb\n101\t1234.5\t2\n102\t-3\t4\n"
            })
    void readsTheSameNumbersHoweverTheyWereSaved(String text) throws IOException {
        LabelledArray matrix = ArrayFiles.read(file("x.csv", text));
        assertThat(matrix.storedShape()).containsExactly(2, 2);
        assertThat(matrix.tensor().values()).containsExactly(VALUES);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void decodesLabels(Charset encoding, boolean mark) throws IOException {
        byte[] bytes = ((mark ? "\uFEFF" : "") + "Probe;Größe;€\nMüller;1234,5;2\nb;-3;4\n").getBytes(encoding);
        for (Path file : List.of(file("x.csv", bytes), file("x.csv.gz", gzip(bytes)))) {
            LabelledArray matrix = ArrayFiles.read(file);
            assertThat(matrix.tensor().values()).containsExactly(VALUES);
            assertThat(matrix.modeName(0)).contains("Probe");
            assertThat(matrix.labels(0)).contains(List.of("Müller", "b"));
            assertThat(matrix.labels(1)).contains(List.of("Größe", "€"));
            assertThat(matrix.notes().toString().contains("Windows-1252"))
                    .isEqualTo(encoding.name().equals("windows-1252"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "NA", "NaN", "n/a", "#N/A", "null"})
    void takesBlankAndNaAsMissing(String cell) throws IOException {
        assertThat(ArrayFiles.read(file("x.csv", cell + ",2\n3," + cell + "\n"))
                        .tensor()
                        .values())
                .containsExactly(Double.NaN, 3, 2, Double.NaN);
        assertThat(ArrayFiles.read(file("y.csv", "id,a\ns1," + cell + "\ns2,3\n"))
                        .tensor()
                        .values())
                .containsExactly(Double.NaN, 3);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            quoteCharacter = '`',
            value = {
                "1,2,3/4,5! 2 in line 2",
                "a,b/1,5,2,5/3,5,4,5! commas are decimal",
                "a,b/1,2/3,x! line 3 has \"x\" in column 2",
                "a,b/1,2/x,3! option labels",
                "about 1,2,30/3,4,5/6,7,8! \"about 1\"",
                "a,b/1,2/3,4/5,6/7,8/9,10/11,12/13,14/15,16/17\u001B,1! line 10 has the control character U+001B",
                "id,a,b/s1,1,2 mg/s2,3,4 mg! \"2 mg\"",
                "a;b/1.5;2/3;4,5! same decimal mark",
                "a,b/\"1,234\",2/3,4! option decimal",
                "a;b/1.234;2/3;4! option decimal",
                "x/1,5/2,5! option decimal",
                "0,1,2/1.5,2.5,3.5! option header",
                "a,b/\"1,2/3,4! quotes from line 2",
                "a,b! no table of numbers"
            })
    void namesWhatIsWrongOrInDoubt(String lines, String reason) throws IOException {
        refusal(file("x.csv", lines.replace('/', '\n'))).contains(reason);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '!',
            value = {
                "x/1,5/2,5! decimal=comma! [1.5, 2.5]",
                "1.234;2! decimal=comma! [1234.0, 2.0]",
                "1.234;2! decimal=point! [1.234, 2.0]",
                "400,410/1,2! header=true! [1.0, 2.0]",
                "t,a/0.5,7! labels=true! [7.0]",
                "id,a/5,7! labels=false! [5.0, 7.0]",
                "i,j,value/1,1,7! layout=matrix! [1.0, 1.0, 7.0]",
                "1,5! delimiter=semicolon! [1.5]"
            })
    void obeysTheOptions(String lines, String options, String values) throws IOException {
        LabelledArray matrix = ArrayFiles.read(file("x.csv", lines.replace('/', '\n')), options(options));
        assertThat(Arrays.toString(matrix.tensor().values())).isEqualTo(values);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "ex/em"})
    void takesBothAxesOfALandscapeAsLabels(String corner) throws IOException {
        LabelledArray matrix = ArrayFiles.read(file("x.csv", corner + ",300,310,320\n250,1.5,2,1\n260,3,4,1\n"));
        assertThat(matrix.labels(0)).contains(List.of("250", "260"));
        assertThat(matrix.labels(1)).contains(List.of("300", "310", "320"));
    }

    @Test
    void judgesColumnsByAllTheirRows() throws IOException {
        Path file = file("x.csv", "1;2\n".repeat(500) + "1;2,5\n");
        assertThat(ArrayFiles.read(file).tensor().get(500, 1)).isEqualTo(2.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x.csv", "x.tsv"})
    void writesLabelsThatStayText(String name) throws IOException {
        List<String> rows = List.of("=1+1", "@a,\"b\"\nc", "'-x", "400", "NA", "# é");
        double[] values = {0.1, -1e-300, Double.NaN, 1.234, -0.0, Double.NEGATIVE_INFINITY, 1, 2, 3, 4, 5, 6};
        Path file = folder.resolve(name);
        ArrayFiles.write(
                file, LabelledArray.wrap(values, 6, 2).withLabels(0, rows).withLabels(1, List.of("1", "-2")));
        assertThat(Files.readString(file)).contains("\n\"'=1+1\"", "\n\"'@a");
        LabelledArray read = ArrayFiles.read(file);
        assertThat(read.tensor().values()).isEqualTo(values);
        assertThat(read.labels(0)).contains(rows);
        assertThat(read.labels(1)).contains(List.of("1", "-2"));
    }

    @Test
    void readsBackAnyMatrixThatItWrote() {
        Random random = new Random(5);
        for (int trial = 0; trial < 100; trial++) {
            int[] shape = {1 + random.nextInt(6), 1 + random.nextInt(6)};
            double[] values = random.doubles((long) shape[0] * shape[1])
                    .map(value -> value < 0.1 ? Double.NaN : Math.scalb(value - 0.5, random.nextInt(80) - 40))
                    .toArray();
            LabelledArray matrix = LabelledArray.wrap(values, shape);
            for (int mode = 0; mode < 2; mode++) {
                String stem = random.nextBoolean() ? "s" : "";
                List<String> labels = IntStream.range(0, shape[mode])
                        .mapToObj(at -> stem + at)
                        .toList();
                matrix = random.nextBoolean() ? matrix.withLabels(mode, labels) : matrix;
            }
            Path file = folder.resolve(trial + ".csv");
            ArrayFiles.write(file, matrix);
            LabelledArray read = ArrayFiles.read(file);
            assertThat(read.tensor().values()).as("trial %d", trial).isEqualTo(values);
            assertThat(List.of(read.labels(0), read.labels(1))).containsExactly(matrix.labels(0), matrix.labels(1));
        }
    }
}
