package io.easap.spark.trial;

import io.easap.api.Matrix;
import io.easap.io.ArrayFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Fails unless the factors in two result folders agree. The arguments are the folders and the relative tolerance. */
public final class SameFit {
    private SameFit() {}

    public static void main(String[] arguments) throws IOException {
        List<Path> factors;
        try (Stream<Path> files = Files.list(Path.of(arguments[0]))) {
            factors = files.filter(file -> file.toString().endsWith(".npy")).toList();
        }
        double largest = factors.stream()
                .mapToDouble(file -> {
                    Matrix expected = ArrayFiles.read(file).toMatrix();
                    Path other = Path.of(arguments[1]).resolve(file.getFileName());
                    return ArrayFiles.read(other).toMatrix().distance(expected) / expected.norm();
                })
                .max()
                .orElseThrow();
        System.out.printf(Locale.ROOT, "%d factors differ by at most %.1e%n", factors.size(), largest);
        if (!(largest <= Double.parseDouble(arguments[2]))) {
            throw new AssertionError(arguments[1] + " is not within " + arguments[2] + " of " + arguments[0]);
        }
    }
}
