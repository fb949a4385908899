package io.easap.core.internal.subproblem;

import io.easap.api.Block;
import io.easap.api.Matrix;
import io.easap.api.Point;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Estimates the curvature that each term meets, which gives ADMM its stiffnesses and its norms free of units. */
final class Curvatures {
    private final List<Model> models;
    private final List<Spring> springs;
    private final Map<Block, double[]> diagonals = new HashMap<>();

    /** For each spring, the mean square by which its map stretches what it acts on. */
    private final double[] gains;

    Curvatures(List<Model> models, List<Spring> springs) {
        this.models = models;
        this.springs = springs;
        models.forEach(model -> diagonals.put(model.block, new double[model.block.columns()]));
        this.gains = springs.stream()
                .mapToDouble(spring -> gain(spring.operand().map))
                .toArray();
    }

    private static double gain(@Nullable Matrix map) {
        return map == null || map.norm() == 0 ? 1 : map.dot(map) / Math.min(map.rows(), map.columns());
    }

    /** Measures the current models, and begins the splits at the point. */
    void measure(Point point) {
        for (Model model : models) {
            Arrays.setAll(diagonal(model.block), model::diagonal);
        }
        for (int index = 0; index < springs.size(); index++) {
            if (springs.get(index) instanceof Rod rod) {
                int own = index;
                Arrays.setAll(rod.curvature, k -> firstCurvature(own, k) + secondCurvature(own, k));
            } else if (springs.get(index) instanceof Split split
                    && split.operand().isLink()) {
                int own = index;
                Arrays.setAll(split.curvature, k -> inSeries(firstCurvature(own, k), secondCurvature(own, k)));
                split.begin(point);
            }
        }
        for (Spring spring : springs) {
            if (spring instanceof Split split && !split.operand().isLink()) {
                Arrays.setAll(split.curvature, column -> withPartners(split.operand().first, column));
                split.begin(point);
            }
        }
    }

    private double[] diagonal(Block block) {
        return Objects.requireNonNull(diagonals.get(block));
    }

    /** A held block is infinitely stiff. */
    private double curvature(@Nullable Block block, int column) {
        double[] diagonal = diagonals.get(block);
        return diagonal == null ? Double.POSITIVE_INFINITY : diagonal[column];
    }

    private double firstCurvature(int index, int k) {
        Operand link = springs.get(index).operand();
        return curvature(link.first, link.firstColumns[k]);
    }

    private double secondCurvature(int index, int k) {
        Operand link = springs.get(index).operand();
        return curvature(link.second, link.secondColumns[k]) / gains[index];
    }

    private static double inSeries(double a, double b) {
        return 1 / (1 / a + 1 / b);
    }

    /** Returns a column's own curvature plus that of the moving columns that it would drag along. */
    private double withPartners(Block block, int column) {
        double sum = curvature(block, column);
        for (int index = 0; index < springs.size(); index++) {
            Spring spring = springs.get(index);
            Operand link = spring.operand();
            if (!link.isLink() || !link.term.blocks().contains(block) || !diagonals.containsKey(link.other(block))) {
                continue;
            }
            int[] columns = link.columnsOf(block);
            for (int k = 0; k < columns.length; k++) {
                if (columns[k] == column) {
                    sum += block.equals(link.first)
                            ? inSeries(spring.stiffness(k), secondCurvature(index, k))
                            : inSeries(spring.stiffness(k), firstCurvature(index, k)) * gains[index];
                }
            }
        }
        return sum;
    }

    /** Returns the squared norm, in the models' diagonals, of the point or of its move from the centres. */
    double squaredNorm(Point point, boolean ofMove) {
        double sum = 0;
        for (Model model : models) {
            sum += Columns.squaredDistance(point.get(model.block), ofMove ? model.centre : null, diagonal(model.block));
        }
        return sum;
    }
}
