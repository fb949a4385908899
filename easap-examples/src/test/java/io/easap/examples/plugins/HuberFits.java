package io.easap.examples.plugins;

import io.easap.api.Matrix;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The arithmetic of {@code .ci/plugin}: writes its data, and judges a fit from the files alone. It uses neither the
 * solver nor the plug-in, and Java runs it from this source.
 */
final class HuberFits {
    private static final int RANK = 2;
    private static final int HEADER = 128;

    private HuberFits() {}

    /** Takes {@code write DATA}, or {@code judge DATA FIT direct|mapped|constraint WEIGHT DELTA [HARD_FIT]}. */
    public static void main(String[] args) throws IOException {
        Path data = Path.of(args[1]);
        if (args[0].equals("write")) {
            writeData(data);
        } else {
            judge(
                    data,
                    Path.of(args[2]),
                    args[3],
                    Double.parseDouble(args[4]),
                    Double.parseDouble(args[5]),
                    args.length > 6 ? Optional.of(Path.of(args[6])) : Optional.empty());
        }
    }

    /** The third factor of y follows the first of z, and of w through a map, but for one outlier. */
    private static void writeData(Path folder) throws IOException {
        Random random = new Random(1);
        IntFunction<Matrix> draw = rows -> Matrix.of(rows, RANK, (i, r) -> random.nextGaussian() / Math.sqrt(rows));
        Matrix map = Matrix.of(8, 16, (i, j) -> j / 2 == i ? Math.sqrt(0.5) : 0);
        Matrix fine = draw.apply(16);
        Matrix coarse = times(map, fine);
        Matrix own = coarse.copy();
        own.set(3, 0, own.get(3, 0) + 0.4);
        write(folder.resolve("map.npy"), map.values(), 8, 16);
        for (var set : List.of(
                Map.entry("y", List.of(draw.apply(6), draw.apply(7), own)),
                Map.entry("z", List.of(coarse, draw.apply(5), draw.apply(4))),
                Map.entry("w", List.of(fine, draw.apply(5), draw.apply(4))))) {
            double[] values = Arrays.stream(model(set.getValue()))
                    .map(entry -> entry + 0.002 * random.nextGaussian())
                    .toArray();
            write(
                    folder.resolve(set.getKey() + ".npy"),
                    values,
                    set.getValue().stream().mapToInt(Matrix::rows).toArray());
        }
    }

    private static void judge(Path data, Path fit, String kind, double weight, double delta, Optional<Path> hard)
            throws IOException {
        String partner = kind.equals("mapped") ? "w" : "z";
        List<Matrix> y = factors(fit, "y");
        List<Matrix> z = factors(fit, partner);
        Matrix argument = y.get(2).copy();
        if (!kind.equals("constraint")) {
            argument.add(
                    -1,
                    kind.equals("direct")
                            ? z.get(0)
                            : times(Matrix.wrap(8, 16, read(data.resolve("map.npy"))), z.get(0)));
        }
        double[] sizes =
                Arrays.stream(argument.values()).map(Math::abs).sorted().toArray();
        double huber = Arrays.stream(sizes)
                .map(d -> d <= delta ? d * d / 2 : delta * (d - delta / 2))
                .sum();
        Matrix residual = residual(data, "y", y);
        double objective =
                (residual.dot(residual) + Math.pow(residual(data, partner, z).norm(), 2)) / 2 + weight * huber;

        double[] history = history(fit);
        require(
                Math.abs(objective / history[history.length - 1] - 1) < 1e-8,
                "J is " + objective + ", but is reported as " + history[history.length - 1]);
        require(IntStream.range(1, history.length).allMatch(k -> history[k] <= history[k - 1] * (1 + 1e-9)), "J rose");
        if (hard.isPresent()) {
            double bound = Arrays.stream(history(hard.get())).min().orElseThrow();
            require(
                    objective <= bound * (1 + 1e-6),
                    "J stalls at " + objective + ", above the " + bound + " of equal factors");
        } else {
            require(
                    sizes[0] < delta && sizes[sizes.length - 1] > delta,
                    "the fit uses only one branch of the penalty: " + Arrays.toString(sizes));
            Matrix pull = Matrix.of(8, RANK, (i, r) -> weight * Math.max(-delta, Math.min(delta, argument.get(i, r))));
            Matrix push = Matrix.of(
                    8,
                    RANK,
                    (i, r) -> residual.dot(Matrix.ofColumn(model(
                            List.of(y.get(0), y.get(1), Matrix.of(8, RANK, (k, s) -> k == i && s == r ? 1 : 0))))));
            require(
                    push.distance(pull) < 1e-3 * pull.norm(),
                    "the forces on y:3 are out of balance by " + push.distance(pull) / pull.norm());
        }
        System.out.println(fit.getFileName() + ": J = " + objective + " after " + (history.length - 1) + " sweeps");
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw new AssertionError(fault);
        }
    }

    private static Matrix times(Matrix a, Matrix b) {
        return Matrix.of(a.rows(), b.columns(), (i, j) -> IntStream.range(0, a.columns())
                .mapToDouble(k -> a.get(i, k) * b.get(k, j))
                .sum());
    }

    private static double[] model(List<Matrix> factors) {
        int rows = factors.get(0).rows();
        Matrix khatriRao = Matrix.of(
                rows * factors.get(1).rows(),
                RANK,
                (i, r) -> factors.get(0).get(i % rows, r) * factors.get(1).get(i / rows, r));
        return times(khatriRao, factors.get(2).transpose()).values();
    }

    private static Matrix residual(Path data, String name, List<Matrix> factors) throws IOException {
        Matrix residual = Matrix.ofColumn(read(data.resolve(name + ".npy")));
        residual.add(-1, Matrix.ofColumn(model(factors)));
        return residual;
    }

    private static List<Matrix> factors(Path fit, String name) throws IOException {
        List<Matrix> factors = new ArrayList<>();
        for (int mode = 1; mode <= 3; mode++) {
            double[] values = read(fit.resolve(name + "." + mode + ".npy"));
            factors.add(Matrix.wrap(values.length / RANK, RANK, values));
        }
        return factors;
    }

    private static double[] history(Path fit) throws IOException {
        return Files.readAllLines(fit.resolve("history.csv")).stream()
                .skip(1)
                .mapToDouble(row -> Double.parseDouble(row.split(",")[1]))
                .toArray();
    }

    private static void write(Path file, double[] values, int... shape) throws IOException {
        String header = "{'descr': '<f8', 'fortran_order': True, 'shape': "
                + Arrays.toString(shape).replace('[', '(').replace(']', ')') + "}";
        ByteBuffer bytes =
                ByteBuffer.allocate(HEADER + Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\223NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short) (HEADER - 10));
        bytes.put((header + " ".repeat(HEADER - 11 - header.length()) + "\n").getBytes(StandardCharsets.US_ASCII));
        bytes.asDoubleBuffer().put(values);
        Files.write(file, bytes.array());
    }

    private static double[] read(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        int start = 10 + bytes.getShort(8);
        String header = new String(bytes.array(), 0, start, StandardCharsets.ISO_8859_1);
        require(header.contains("<f8") && header.contains("True"), file + " does not hold doubles column by column");
        double[] values = new double[(bytes.capacity() - start) / Double.BYTES];
        bytes.position(start).asDoubleBuffer().get(values);
        return values;
    }
}
