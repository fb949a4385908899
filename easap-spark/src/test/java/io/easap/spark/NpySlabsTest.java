package io.easap.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.easap.api.InputException;
import io.easap.io.ArrayFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NpySlabsTest {
    @TempDir
    Path folder;

    /** Writes 5×4×3 numbers as NumPy does, of which the seventh is NaN where asked. */
    private Path write(String descriptor, boolean fortran, boolean gap) throws IOException {
        String header = "{'descr': '" + descriptor + "', 'fortran_order': " + (fortran ? "True" : "False")
                + ", 'shape': (5, 4, 3), }\n";
        ByteBuffer bytes = ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short) header.length());
        bytes.put(header.getBytes(StandardCharsets.ISO_8859_1));
        bytes.order(descriptor.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        Random random = new Random(1);
        for (int at = 0; at < 60; at++) {
            double value = gap && at == 6 ? Double.NaN : random.nextGaussian();
            if (descriptor.endsWith("4")) {
                bytes.putFloat((float) value);
            } else {
                bytes.putDouble(value);
            }
        }
        return Files.write(folder.resolve("x.npy"), Arrays.copyOf(bytes.array(), bytes.position()));
    }

    /** With more partitions than the slowest mode has indices, the next mode is cut too. */
    @ParameterizedTest
    @CsvSource({
        "<f8, false, false, 2",
        "<f8, true, true, 2",
        ">f4, false, true, 9",
        "<f4, true, false, 20",
        "<f8, true, false, 1"
    })
    void theSlabsAreTheTensorThatTheFileIsLocally(String descriptor, boolean fortran, boolean gap, int partitions)
            throws IOException {
        Path file = write(descriptor, fortran, gap);

        try (SparkTensor tensor = LocalSpark.reader().withPartitions(partitions).read(file.toString())) {
            assertThat(tensor.partitions()).isBetween(partitions, 2 * partitions);
            LocalSpark.assertSameData(tensor, ArrayFiles.read(file).tensor());
        }
    }

    @Test
    void aBadFileIsRefusedByItsHeader() throws IOException {
        Path file = write("<c8", true, false);
        assertThatThrownBy(() -> LocalSpark.reader().read(file.toString())).hasMessageContaining("complex");

        Files.write(file, Arrays.copyOf(Files.readAllBytes(write("<f8", true, false)), 200));
        assertThatThrownBy(() -> LocalSpark.reader().read(file.toString()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("truncated");
    }
}
