package io.easap.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NpyTest extends Scratch {
    static byte[] npy(String type, boolean fortran, String shape, byte[] data) {
        String header = "{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': ("
                + shape + "), }\n";
        byte[] start =
                ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(StandardCharsets.ISO_8859_1);
        return ByteBuffer.allocate(start.length + data.length)
                .put(start)
                .put(data)
                .array();
    }

    private static byte[] cubeAs(String type, boolean fortran) {
        ByteBuffer data = ByteBuffer.allocate(60 * (type.charAt(2) - '0'));
        data.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < 60; at++) {
            int value = fortran ? entry(at % 3, at / 3 % 4, at / 12) : entry(at / 20, at / 5 % 4, at % 5);
            switch (type.substring(1)) {
                case "f8" -> data.putDouble(value);
                case "f4" -> data.putFloat(value);
                case "i8", "u8" -> data.putLong(value);
                case "i4", "u4" -> data.putInt(value);
                case "i2", "u2" -> data.putShort((short) value);
                default -> data.put((byte) value);
            }
        }
        return npy(type, fortran, "3, 4, 5", data.array());
    }

    @ParameterizedTest
    @ValueSource(strings = {"<f8", ">f8", "<f4", ">f4", "<i8", ">u8", ">i4", "<u4", "<i2", ">u2", "|i1", "|u1"})
    void readsEveryTypeInEitherOrderWhateverTheExtension(String type) throws IOException {
        assertCube(ArrayFiles.read(file("c.npy", cubeAs(type, false))));
        assertCube(ArrayFiles.read(file("f.csv", cubeAs(type, true))));
    }

    @ParameterizedTest
    @CsvSource({
        "|u1, ff, 255",
        "|i1, ff, -1",
        "|b1, 02, 1",
        ">u2, ffff, 65535",
        ">u4, ffffffff, 4294967295",
        ">u8, ffffffffffffffff, 18446744073709551615",
        ">f2, c100, -2.5",
        ">f2, 0001, 0x1p-24",
        ">f2, 7c00, Infinity"
    })
    void decodesTheEdgesOfEachType(String type, String hex, double value) throws IOException {
        Path file = file("x.npy", npy(type, false, "1,", HexFormat.of().parseHex(hex)));
        assertThat(ArrayFiles.read(file).tensor().values()).containsExactly(value);
    }

    @ParameterizedTest
    @CsvSource({"37, 61, 83", "3, 300, 301", "70001, 1, 3"})
    void transposesArraysOfManyTiles(int rows, int columns, int depth) throws IOException {
        int size = rows * columns * depth;
        ByteBuffer data = ByteBuffer.allocate(4 * size);
        for (int at = 0; at < size; at++) {
            data.putInt(at / depth / columns + rows * (at / depth % columns + columns * (at % depth)));
        }
        byte[] bytes = npy(">i4", false, rows + ", " + columns + ", " + depth, data.array());
        double[] counting = IntStream.range(0, size).asDoubleStream().toArray();
        assertThat(ArrayFiles.read(file("x.npy", bytes)).tensor().values()).isEqualTo(counting);
        assertThat(ArrayFiles.read(npz(Map.of("x", bytes))).tensor().values()).isEqualTo(counting);
    }

    private Path npz(Map<String, byte[]> members) throws IOException {
        Path file = folder.resolve("x.npz");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setLevel(1);
            for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
                zip.putNextEntry(new ZipEntry(member.getKey() + ".npy"));
                zip.write(member.getValue());
            }
        }
        return file;
    }

    @Test
    void listsTheArraysOfAnArchiveAndSuggestsTheNearest() throws IOException {
        Path file = npz(Map.of("cube", cubeAs("<f4", false), "theta", npy("|u1", false, "2,", new byte[2])));
        assertCube(ArrayFiles.read(file, options("variable=cube")));
        refusal(file).contains("cube (3×4×5 float32), theta (2 uint8)");
        refusal(file, "variable=tehta").contains("did you mean \"theta\"");
        refusal(truncated(file, 30)).contains("truncated");
    }

    @Test
    void writesTheHeaderThatNumPyDefines() throws IOException {
        Path file = folder.resolve("x.npy");
        ArrayFiles.write(file, cube());
        byte[] bytes = Files.readAllBytes(file);
        assertThat(new String(bytes, 10, 118, StandardCharsets.US_ASCII))
                .startsWith("{'descr': '<f8', 'fortran_order': True, 'shape': (3, 4, 5, ), }")
                .endsWith(" \n");
        assertThat(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getDouble(128 + 8 * 4))
                .isEqualTo(entry(1, 1, 0));
        assertCube(ArrayFiles.read(file));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "<c16; 1,; complex",
                "|O; 1,; Python object",
                "<U3; 1,; text",
                "<f8; 0, 3; empty",
                "<f8; 3,; truncated",
                "<f8; 100000, 100000, 100000; claims 100000×100000×100000",
                "|u1; 1,1,1,1,1,1,1,1,1; 9 modes"
            })
    void refusesWhatIsNoRealArray(String type, String shape, String reason) throws IOException {
        refusal(file("x.npy", npy(type, false, shape, new byte[16]))).contains(reason);
    }
}
