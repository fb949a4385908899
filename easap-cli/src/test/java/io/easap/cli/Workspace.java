package io.easap.cli;

import io.easap.api.Matrix;
import io.easap.io.ArrayFiles;
import io.easap.io.AtomicFile;
import io.easap.io.LabelledArray;
import io.easap.io.internal.json.Json;
import io.easap.io.result.SavedFit;
import io.easap.tensor.Tensor;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** A scratch folder with two noisy tensors of rank 2: y.npy is 4×5×6, z.npy is 6×3×4, and y:3 equals z:1. */
public final class Workspace {
    public static final String Y = "rank = 2\n[[data]]\nname = 'y'\nfile = 'y.npy'\n";
    public static final String Y_AND_Z = Y + "[[data]]\nname = 'z'\nfile = 'z.npy'\n";
    public static final String COUPLED = Y_AND_Z + "[[coupling]]\nbetween = ['y:3', 'z:1']\n";

    private final Path folder;
    private final Random random = new Random(7);

    public Workspace(Path folder) {
        this.folder = folder;
        Matrix shared = draw(6, 2);
        save("y.npy", noisy(draw(4, 2), draw(5, 2), shared));
        save("z.npy", noisy(shared, draw(3, 2), draw(4, 2)));
    }

    public Matrix draw(int rows, int columns) {
        return Matrix.of(rows, columns, (i, r) -> random.nextGaussian());
    }

    public Tensor noisy(Matrix... factors) {
        Tensor tensor = Tensor.ofFactors(List.of(factors));
        Arrays.setAll(tensor.values(), i -> tensor.values()[i] + 0.01 * random.nextGaussian());
        return tensor;
    }

    public Path path(String name) {
        return folder.resolve(name);
    }

    public void save(String name, Tensor tensor) {
        ArrayFiles.write(path(name), LabelledArray.of(tensor));
    }

    public Matrix save(String name, Matrix matrix) {
        save(name, Tensor.wrap(matrix));
        return matrix;
    }

    public Path write(String name, String text) {
        AtomicFile.write(path(name), text);
        return path(name);
    }

    public Tensor tensor(String name) {
        return ArrayFiles.read(path(name)).tensor();
    }

    /** Writes problem.toml, and fits it into the named folder. */
    public Invocation fit(String problem, String out, Object... options) {
        Stream<Object> start = Stream.of("fit", write("problem.toml", problem), "--out", path(out));
        return Invocation.of(Stream.concat(start, Arrays.stream(options)).toArray());
    }

    /** Fits a problem that must finish, and loads its result. */
    public SavedFit result(String problem, String out, Object... options) {
        fit(problem, out, options).finishes();
        return SavedFit.load(path(out));
    }

    public Map<String, Object> summary(String out) {
        return Json.read(path(out).resolve("summary.json"));
    }

    /** Returns the option that adds a Guice module of the tests as a plug-in. */
    public String plugging(Class<? extends com.google.inject.Module> module) {
        write("plug/META-INF/services/com.google.inject.Module", module.getName());
        return "--plugins=" + path("plug");
    }

    /** Returns half the squared misfit over the observed entries of a third-order tensor, by plain loops. */
    public static double misfit(Tensor data, List<Matrix> factors) {
        int[] shape = data.shape();
        double sum = 0;
        for (int at = 0; at < data.values().length; at++) {
            double residual = data.values()[at];
            for (int r = 0; r < factors.get(0).columns(); r++) {
                residual -= factors.get(0).get(at % shape[0], r)
                        * factors.get(1).get(at / shape[0] % shape[1], r)
                        * factors.get(2).get(at / shape[0] / shape[1], r);
            }
            sum += Double.isNaN(residual) ? 0 : residual * residual / 2;
        }
        return sum;
    }
}
