package io.easap.core.internal.subproblem;

import io.easap.api.Block;
import io.easap.api.Matrix;
import io.easap.api.Point;
import io.easap.api.SmoothCoupling;
import io.easap.api.Tie;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Minimises the models plus all springs, by conjugate gradients. The {@link Elimination} that preconditions them is
 * exact in the common cases, and one iteration then suffices.
 */
final class LinearSystem {
    private static final int MAX_ITERATIONS = 200;

    private final List<Model> models;
    private final List<Spring> springs;
    private final List<Tie> ties;
    private final List<Block> blocks;
    private final Elimination elimination;
    private final Point iterate;
    private final Point direction;
    private final Point residual;
    private final Point product;
    private final List<Matrix> arguments;
    private final List<Matrix> forces;

    /** Works on the models' blocks of the iterate, whose other blocks are held. */
    LinearSystem(List<Model> models, List<Spring> springs, List<Tie> ties, Forest forest, Point iterate) {
        this.models = models;
        this.springs =
                springs.stream().filter(spring -> !(spring instanceof Rod)).toList();
        this.ties = ties;
        this.blocks = models.stream().map(model -> model.block).toList();
        this.elimination = new Elimination(models, springs, ties, forest);
        this.iterate = iterate;
        this.residual = Point.zeros(blocks);
        this.product = Point.zeros(blocks);
        this.direction = Point.zeros(Stream.of(
                        blocks.stream(),
                        springs.stream().flatMap(spring -> spring.operand().term.blocks().stream()),
                        ties.stream().flatMap(tie -> tie.blocks().stream()))
                .flatMap(Function.identity())
                .distinct()
                .toList());
        this.arguments =
                this.springs.stream().map(spring -> spring.operand().zeros()).toList();
        this.forces = arguments.stream().map(Matrix::copy).toList();
    }

    /** Takes note of changed curvatures. */
    void prepare() {
        elimination.prepare();
    }

    /** Moves the iterate until the error has shrunk to the given share. */
    void solve(double share) {
        models.forEach(model -> model.gradientAt(iterate.get(model.block), residual.get(model.block)));
        addForces(iterate, false, residual);
        elimination.solve(residual, product);
        blocks.forEach(block -> direction.get(block).copyFrom(product.get(block)));
        double size = dot(residual, product);
        double enough = share * share * size;
        for (int count = 0; count < MAX_ITERATIONS && size > enough; count++) {
            models.forEach(model -> model.curve(direction.get(model.block), product.get(model.block)));
            addForces(direction, true, product);
            double curvature = dot(direction, product);
            if (!(curvature > 0)) {
                return;
            }
            add(-size / curvature, direction, iterate);
            add(-size / curvature, product, residual);
            elimination.solve(residual, product);
            double next = dot(residual, product);
            for (Block block : blocks) {
                direction.get(block).scale(next / size);
            }
            add(1, product, direction);
            size = next;
        }
    }

    private void addForces(Point point, boolean isDirection, Point out) {
        for (int index = 0; index < springs.size(); index++) {
            Operand operand = springs.get(index).operand();
            operand.evaluate(point, arguments.get(index));
            springs.get(index).force(arguments.get(index), isDirection, forces.get(index));
            for (Block block : blocks) {
                if (block.equals(operand.first) || block.equals(operand.second)) {
                    operand.addAdjoint(block, 1, forces.get(index), out.get(block));
                }
            }
        }
        for (Tie tie : ties) {
            for (Block block : blocks) {
                int index = tie.blocks().indexOf(block);
                if (index >= 0) {
                    Matrix force = block.zeros();
                    ((SmoothCoupling) tie.coupling()).gradient(index, Terms.arguments(tie, point), force);
                    out.get(block).add(tie.weight(), force);
                }
            }
        }
    }

    private double dot(Point a, Point b) {
        double sum = 0;
        for (Block block : blocks) {
            sum += a.get(block).dot(b.get(block));
        }
        return sum;
    }

    private void add(double factor, Point source, Point target) {
        for (Block block : blocks) {
            target.get(block).add(factor, source.get(block));
        }
    }
}
