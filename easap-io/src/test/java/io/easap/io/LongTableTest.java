package io.easap.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.easap.tensor.SparseTensor;
import io.easap.tensor.Tensor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LongTableTest extends Scratch {
    private static final String LABELLED = "subject,gene,day,value\nbo,tnf,10,1\nal,il6,5,2\nbo,il6,5.0,NA\n";

    @Test
    void ordersTextAsItComesAndNumbersBySize() throws IOException {
        LabelledArray array = ArrayFiles.readData(file("x.csv", LABELLED), options(""));
        assertThat(array.data()).isInstanceOf(SparseTensor.class);
        assertThat(array.labels(0)).contains(List.of("bo", "al"));
        assertThat(array.labels(2)).contains(List.of("5", "10"));
        assertThat(array.modeName(1)).contains("gene");
        assertThat(array.tensor().values()).containsExactly(0, 0, Double.NaN, 2, 1, 0, 0, 0);
        assertThat(array.notes().toString()).contains("3 of the 8 entries", "long form");
    }

    @Test
    void makesUnlistedEntriesMissingOnRequest() throws IOException {
        assertThat(ArrayFiles.readData(file("x.csv", LABELLED), options("unlisted=missing"))
                        .data()
                        .observed())
                .isEqualTo(2);
        assertThat(ArrayFiles.read(file("y.csv", "1,0\n"), options("unlisted=missing"))
                        .notes()
                        .toString())
                .contains("no effect");
    }

    @ParameterizedTest
    @CsvSource({"'i,j,k,x\n', 1", "'', 1", "'', 0", "'a,b,c,d\n', 0"})
    void readsIndicesInAnyOrder(String header, int first) throws IOException {
        List<String> lines = new ArrayList<>();
        for (int at = 0; at < 60; at++) {
            int[] index = {at % 3, at / 3 % 4, at / 12};
            lines.add((index[0] + first) + "," + (index[1] + first) + "," + (index[2] + first) + ","
                    + entry(index[0], index[1], index[2]));
        }
        Collections.shuffle(lines, new Random(2));
        LabelledArray array = ArrayFiles.readData(file("x.csv", header + String.join("\n", lines)), options(""));
        assertCube(array);
        assertThat(array.data()).isInstanceOf(Tensor.class);
        assertThat(array.notes().toString()).contains("count from " + first);
    }

    @ParameterizedTest
    @ValueSource(strings = {"value,a,b\n1,é,y\n2,e\u0301,z\n", "a,b,value,remark\né,y,1,fine\né,z,2,fine\n"})
    void findsTheValuesByTheirHeading(String text) throws IOException {
        LabelledArray array = ArrayFiles.read(file("x.csv", text));
        assertThat(array.labels(0)).contains(List.of("é"));
        assertThat(array.tensor().values()).containsExactly(1, 2);
    }

    @Test
    void warnsOfLabelsThatLookAlike() throws IOException {
        assertThat(ArrayFiles.read(file("x.csv", "a,b,value\nAnna.,y,1\nanna,z,2\n"))
                        .notes()
                        .toString())
                .contains("\"Anna.\" and \"anna\" look alike");
    }

    @Test
    void asksWhatARepeatedIndexMeans() throws IOException {
        Path file = file("x.csv", "a,b,value\nx,y,1\nx,z,7\nx,y,4\n");
        refusal(file).contains("2 times (\"x\", \"y\")", "option repeated");
        assertThat(ArrayFiles.read(file, options("repeated=sum")).tensor().values())
                .containsExactly(5, 7);
        assertThat(ArrayFiles.read(file, options("repeated=mean")).tensor().values())
                .containsExactly(2.5, 7);
    }

    @Test
    void asksWhereItCouldBeAMatrix() throws IOException {
        Path file = file("x.csv", "1,1,0.5\n1,2,1\n2,1,1\n2,3,1\n3,3,1\n3,1,1\n4,4,1\n4,1,1\n");
        refusal(file).contains("option layout");
        assertThat(ArrayFiles.read(file, options("layout=long")).storedShape()).containsExactly(4, 4);
        assertThat(ArrayFiles.read(file, options("layout=matrix")).storedShape())
                .containsExactly(8, 3);
        refusal(file("y.csv", "a,b,value\nx,y,1\nx,,2\n")).contains("line 3", "column 2");
    }

    @Test
    void writesHigherOrdersInLongForm() {
        Path file = folder.resolve("x.tsv");
        List<String> labels = List.of("30", "2", "=1");
        ArrayFiles.write(
                file,
                cube().withLabels(0, labels)
                        .withLabels(1, List.of("4", "3", "2", "1"))
                        .withModeName(2, "day"));
        LabelledArray read = ArrayFiles.read(file);
        assertCube(read);
        assertThat(read.labels(0)).contains(labels);
        assertThat(read.labels(2)).isEmpty();
        assertThat(read.modeName(2)).contains("day");
    }
}
