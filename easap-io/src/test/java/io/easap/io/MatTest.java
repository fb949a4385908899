package io.easap.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.easap.tensor.SparseTensor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;

class MatTest extends Scratch {
    static Matrix matrix(MatlabType type) {
        Matrix matrix = Mat5.newMatrix(CUBE, type);
        double[] values = cube().tensor().values();
        IntStream.range(0, values.length).forEach(at -> matrix.setDouble(at, values[at]));
        return matrix;
    }

    static Path save(Path file, MatFile content, ByteOrder order, int deflation) throws IOException {
        try (Sink sink = Sinks.newStreamingFile(file.toFile()).order(order)) {
            Mat5.newWriter(sink).setDeflateLevel(deflation).writeMat(content);
        }
        return file;
    }

    private Path save(MatFile content) throws IOException {
        return save(folder.resolve("x.mat"), content, ByteOrder.nativeOrder(), 1);
    }

    /** The matrix [0 7 0; 5 0 0] in compressed columns, as the format's specification lays it out. */
    static byte[] sparse() {
        ByteBuffer bytes = ByteBuffer.allocate(240).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(String.format("%-124s\0\1IM", "MATLAB 5.0 MAT-file").getBytes(StandardCharsets.US_ASCII));
        IntStream.of(14, 104, 6, 8, 5, 2, 5, 8, 2, 3, 0x10001, 'S', 5, 8, 1, 0, 5, 16, 0, 1, 2, 2, 9, 16)
                .forEach(bytes::putInt);
        return bytes.putDouble(5).putDouble(7).array();
    }

    @ParameterizedTest
    @CsvSource({"Double, 0", "Double, 6", "Single, 6", "UInt8, 0", "Int16, 1", "UInt64, 1"})
    void readsVersionsSixAndSeven(MatlabType type, int deflation) throws IOException {
        MatFile content = Mat5.newMatFile().addArray("X", matrix(type));
        assertCube(ArrayFiles.read(save(folder.resolve("x.npy"), content, ByteOrder.nativeOrder(), deflation)));
    }

    @Test
    void findsArraysInStructsAndCells() throws IOException {
        Path file = save(Mat5.newMatFile()
                .addArray(
                        "run",
                        Mat5.newStruct()
                                .set("note", Mat5.newString("text"))
                                .set("inner", Mat5.newStruct().set("data", matrix(MatlabType.Double))))
                .addArray("list", Mat5.newCell(1, 2).set(1, matrix(MatlabType.Int32))));
        assertCube(ArrayFiles.read(file, options("variable=run.inner.data")));
        assertCube(ArrayFiles.read(file, options("variable=list{2}")));
        refusal(file, "variable=run").contains("is not an array", "run.inner.data (3×4×5 float64)");
        refusal(file, "variable=run.note").contains("text");
    }

    @Test
    void takesTheOnlyRealArray() throws IOException {
        Path file = save(
                Mat5.newMatFile().addArray("z", Mat5.newComplexScalar(1, 2)).addArray("X", matrix(MatlabType.Double)));
        assertCube(ArrayFiles.read(file));
        refusal(file, "variable=z").contains("complex");
        refusal(truncated(file, 20)).contains("truncated");
    }

    @Test
    void keepsASparseMatrixSparse() throws IOException {
        Path file = file("s.mat", sparse());
        assertThat(ArrayFiles.readData(file, options("")).data()).isInstanceOf(SparseTensor.class);
        assertThat(ArrayFiles.read(file).tensor().values()).containsExactly(0, 5, 7, 0, 0, 0);
        assertThat(ArrayFiles.readData(file, options("unlisted=missing")).data().observed())
                .isEqualTo(2);
    }

    @Test
    void writesWhatAnotherLibraryReads() throws IOException {
        Path file = folder.resolve("2 cubes.mat");
        ArrayFiles.write(file, cube());
        Matrix read = Mat5.readFromFile(file.toFile()).getMatrix("x2_cubes");
        assertThat(read.getDimensions()).containsExactly(CUBE);
        assertThat(read.getDouble(new int[] {2, 1, 3})).isEqualTo(entry(2, 1, 3));
    }
}
