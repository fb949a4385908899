package io.easap.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnviTest extends Scratch {
    private static final String SIZES = "ENVI\nsamples = 4\nlines = 3\nbands = 5\ndata type = 2\n";

    private Path image(String interleave, ByteOrder order, int offset, String keys) throws IOException {
        ByteBuffer data = ByteBuffer.allocate(offset + 120).order(order).position(offset);
        for (int at = 0; at < 60; at++) {
            data.putShort((short)
                    switch (interleave) {
                        case "bsq" -> entry(at / 4 % 3, at % 4, at / 12);
                        case "bil" -> entry(at / 20, at % 4, at / 4 % 5);
                        default -> entry(at / 20, at / 5 % 4, at % 5);
                    });
        }
        file("scene.img", data.array());
        return file("scene.hdr", SIZES + keys);
    }

    private Path image(String keys) throws IOException {
        return image("bsq", ByteOrder.LITTLE_ENDIAN, 0, keys);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bsq", "bil", "bip"})
    void readsEachInterleaveByHeaderOrByDataFile(String interleave) throws IOException {
        String keys = "; lines = 9\r\nInterleave = " + interleave.toUpperCase(Locale.ROOT)
                + "\r\nbyte order=1\r\nheader  offset = 6\r\ndescription = {\r\n bands = 1 }\r\n";
        assertCube(ArrayFiles.read(image(interleave, ByteOrder.BIG_ENDIAN, 6, keys)));
        assertCube(ArrayFiles.read(folder.resolve("scene.img")));
    }

    @Test
    void saysWhatItTookForAbsentKeys() throws IOException {
        LabelledArray image = ArrayFiles.read(image(""));
        assertCube(image);
        assertThat(image.notes().toString()).contains("BSQ", "little-endian");
    }

    @Test
    void readsGzippedDataAndLeavesNeighboursAlone() throws IOException {
        Path header = image("file compression = 1\n");
        file("scene.img", gzip(Files.readAllBytes(folder.resolve("scene.img"))));
        assertCube(ArrayFiles.read(header));
        assertThat(ArrayFiles.read(file("scene.csv", "1,2\n")).storedShape()).containsExactly(1, 2);
    }

    @Test
    void readsWhatTheHeaderSaysOfBandsAndMap() throws IOException {
        Path header = image("""
                wavelength units = Micrometers
                wavelength = {0.5, 0.75,
                  1.0, 1.5, 2.25}
                bbl = {1, 0, 1.0, 1, 0}
                data ignore value = 2
                map info = {UTM, 1.5, 2, 500015, 4000000, 30, 20, 11, North, WGS-84}
                """);
        LabelledArray image = ArrayFiles.read(header);
        assertThat(image.wavelengths().orElseThrow()).containsExactly(500, 750, 1000, 1500, 2250);
        assertThat(image.badBands()).containsExactly(1, 4);
        assertThat(image.tensor().values()).startsWith(1, Double.NaN, 3);
        assertThat(image.mapInfo())
                .contains(new MapInfo(
                        "UTM", 500000, 4000020, 30, 20, List.of("11", "North", "WGS-84"), Optional.empty()));
        assertCube(ArrayFiles.read(header, options("no-data=keep")));
    }

    @Test
    void writesWavelengthsBadBandsAndMap() {
        MapInfo map = new MapInfo(
                "UTM", 288776.25, 9120760.75, 28.5, 28.5, List.of("25", "South"), Optional.of("PROJCS[\"a\",1]"));
        ArrayFiles.write(
                folder.resolve("out.img"),
                cube().withWavelengths(400.5, 500, 600, 700, 800)
                        .withBadBands(List.of(3))
                        .withMapInfo(map)
                        .withLabels(2, List.of("a}\nlines = 1", "b,c", "d", "e", "f")));
        LabelledArray read = ArrayFiles.read(folder.resolve("out.hdr"));
        assertCube(read);
        assertThat(read.wavelengths().orElseThrow()).containsExactly(400.5, 500, 600, 700, 800);
        assertThat(read.badBands()).containsExactly(3);
        assertThat(read.mapInfo()).contains(map);
        assertThat(read.labels(2).orElseThrow()).contains("b c");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "lines = 2000000000; claims 2000000000×4×5", "lines = -3; lines = -3", "data type = 6; complex",
                        "data type = 7; data type = 7",
                "interleave = bsk; did you mean \"bsq\"", "wavelength = {1, 2; never closed", "bbl = {1, x}; \"x\"",
                        "samples =; lacks \"samples\""
            })
    void refusesABadHeader(String line, String reason) throws IOException {
        refusal(image(line)).contains(reason);
    }

    @Test
    void namesTheFileThatIsMissing() throws IOException {
        Path header = image("");
        refusal(Files.move(folder.resolve("scene.img"), folder.resolve("other.img")))
                .contains("other.hdr");
        refusal(header).contains("data file");
    }
}
