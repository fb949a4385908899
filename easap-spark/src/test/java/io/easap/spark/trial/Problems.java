package io.easap.spark.trial;

import io.easap.api.Matrix;
import io.easap.io.internal.binary.RawArray;
import io.easap.io.internal.npy.NpyHeader;
import io.easap.tensor.Tensor;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/**
 * Writes a folder with a problem that couples a dense tensor with a sparse one, under constraints. The arguments are
 * the folder, the dense tensor's side, the number of sparse entries, and the sweeps.
 */
public final class Problems {
    private static final int RANK = 4;

    private Problems() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        int side = Integer.parseInt(arguments[1]);
        writeDense(folder.resolve("y.npy"), side);
        writeSparse(folder.resolve("z.tns"), new int[] {side, 50 * side, 50 * side}, Integer.parseInt(arguments[2]));
        Files.writeString(folder.resolve("problem.toml"), """
                rank = %d
                start = "random"

                [[data]]
                name = "y"
                file = "y.npy"

                [[data]]
                name = "z"
                file = "z.tns"

                [[coupling]]
                type = "gauss"
                between = ["y:3", "z:1"]
                weight = 10.0

                [[constraint]]
                type = "nonnegative"
                on = ["y:1", "z:2"]

                [solver]
                max-iterations = %s
                tolerance = 0
                """.formatted(RANK, arguments[3]));
    }

    /** Writes a noisy CP model of this side cubed, one slice at a time. */
    static void writeDense(Path file, int side) throws IOException {
        Random random = new Random(1);
        Supplier<Matrix> factor = () -> Matrix.of(side, RANK, (i, r) -> random.nextDouble());
        Matrix a = factor.get();
        Matrix b = factor.get();
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            out.write(NpyHeader.ofDoubles(side, side, side));
            for (int slice = 0; slice < side; slice++) {
                double[] values = Tensor.ofFactors(List.of(a, b, Matrix.of(1, RANK, (i, r) -> random.nextDouble())))
                        .values();
                Arrays.setAll(values, at -> values[at] + 0.1 * (random.nextDouble() - 0.5));
                RawArray.write(values, out);
            }
        }
    }

    /** Writes counts at random indices. The first entry is the last corner, which fixes the shape. */
    static void writeSparse(Path file, int[] shape, int entries) throws IOException {
        Random random = new Random(2);
        try (Writer out = Files.newBufferedWriter(file)) {
            for (int entry = 0; entry < entries; entry++) {
                for (int length : shape) {
                    out.write((entry == 0 ? length : 1 + random.nextInt(length)) + " ");
                }
                out.write(1 + random.nextInt(9) + "\n");
            }
        }
    }
}
