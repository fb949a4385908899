package io.easap.tensor.fusion;

import io.easap.api.Alignment;
import io.easap.api.Block;
import io.easap.api.Link;
import io.easap.api.Matrix;
import io.easap.api.Point;
import io.easap.api.Problem;
import io.easap.api.Result;
import io.easap.couplings.Equal;
import io.easap.internal.kernel.Products;
import io.easap.tensor.cp.CpPart;
import io.easap.tensor.fusion.internal.Cube;
import io.easap.tensor.fusion.internal.Views;
import java.util.List;

/**
 * The smooth parts {@code ‖hsi − CP‖² + λ‖msi − CP‖²}, and how their factors pair up. On each mode one image has the
 * factor of the sharp cube, and the other has that factor seen through an operator.
 */
final class CoupledImages {
    private final CpPart hsi;
    private final CpPart msi;
    private final List<Matrix> operators;

    CoupledImages(Views views, int rank, double lambda) {
        // A CpPart halves its squared misfit, and the paper does not.
        hsi = CpPart.of("hsi", views.hsi().tensor(), rank, 2);
        msi = CpPart.of("msi", views.msi().tensor(), rank, 2 * lambda);
        operators = List.of(views.p1(), views.p2(), views.pm());
    }

    /** Returns the block that is a factor of the sharp cube. */
    Block sharp(int mode) {
        return (mode == 2 ? hsi : msi).blocks().get(mode);
    }

    /** Returns the other image's block on that mode. */
    Block degraded(int mode) {
        return (mode == 2 ? msi : hsi).blocks().get(mode);
    }

    Matrix operator(int mode) {
        return operators.get(mode);
    }

    Problem uncoupled() {
        return Problem.of(hsi, msi);
    }

    /** Returns the misfits under the equations {@code degraded = operator·sharp}. */
    Problem hardCoupled() {
        Problem problem = uncoupled();
        for (int mode = 0; mode < 3; mode++) {
            problem = problem.plus(
                    Link.of(degraded(mode), sharp(mode), new Equal(), 1, Alignment.through(operator(mode))));
        }
        return problem;
    }

    /** Returns the point that has these factors of the sharp cube, and obeys the equations. */
    Point point(List<Matrix> factors) {
        Point point = Point.zeros(uncoupled().blocks());
        for (int mode = 0; mode < 3; mode++) {
            point = point.with(sharp(mode), factors.get(mode))
                    .with(degraded(mode), Products.times(operator(mode), factors.get(mode)));
        }
        return point;
    }

    Cube cube(Result result) {
        return Cube.ofFactors(result.get(sharp(0)), result.get(sharp(1)), result.get(sharp(2)));
    }
}
