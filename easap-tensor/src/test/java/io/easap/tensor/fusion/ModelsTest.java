package io.easap.tensor.fusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.easap.api.Matrix;
import io.easap.api.Options;
import io.easap.api.Result;
import io.easap.core.Solver;
import io.easap.couplings.JointGauss;
import io.easap.internal.kernel.Products;
import io.easap.internal.kernel.Spectra;
import io.easap.tensor.Tensor;
import io.easap.tensor.fusion.internal.Cube;
import io.easap.tensor.fusion.internal.GaussianEstimate;
import io.easap.tensor.fusion.internal.Matrices;
import io.easap.tensor.fusion.internal.Span;
import io.easap.tensor.fusion.internal.Views;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The models against their formulas, written out entry by entry. */
class ModelsTest {
    private final Random random = new Random(3);
    private final Views views = new Views(
            new Cube(3, 2, draw(6, 4)),
            new Cube(7, 5, draw(35, 2)),
            Blur.centred(2).matrix(3, 7),
            Blur.centred(2).matrix(2, 5),
            draw(2, 4));

    private Matrix draw(int rows, int columns) {
        return Matrix.of(rows, columns, (i, j) -> random.nextGaussian());
    }

    private double misfit(Views seen, List<Matrix> factors, double lambda) {
        Tensor hsi = Tensor.ofFactors(List.of(
                Products.times(seen.p1(), factors.get(0)), Products.times(seen.p2(), factors.get(1)), factors.get(2)));
        Tensor msi =
                Tensor.ofFactors(List.of(factors.get(0), factors.get(1), Products.times(seen.pm(), factors.get(2))));
        return Math.pow(Cube.of("hsi", hsi).pixels().distance(seen.hsi().pixels()), 2)
                + lambda
                        * Math.pow(
                                Cube.of("msi", msi).pixels().distance(seen.msi().pixels()), 2);
    }

    @Test
    void theTileModelIsTheDocumentedObjective() {
        Matrix variances = Matrix.ofColumn(9, 4, 2, 0.5);
        TileModel model =
                new TileModel(views, new Spectra.Eigen(variances, Matrix.identity(4)), new TileModel.Weights(7, 2, 10));
        List<Matrix> factors = List.of(draw(7, 3), draw(5, 3), draw(4, 3));
        double penalties = 0;
        for (int r = 0; r < 3; r++) {
            for (Matrix x : factors.subList(0, 2)) {
                for (int i = 0; i < x.rows(); i++) {
                    penalties +=
                            Math.pow(x.get(i, r), 2) + (i == 0 ? 0 : 10 * Math.pow(x.get(i, r) - x.get(i - 1, r), 2));
                }
            }
            for (int l = 0; l < 4; l++) {
                penalties += Math.pow(factors.get(2).get(l, r), 2) / variances.get(l, 0);
            }
        }
        CoupledImages parts = model.parts(3);
        Result result = Solver.defaults()
                .withOptions(Options.defaults().withMaxIterations(0))
                .solve(model.problem(parts), parts.point(factors));
        assertThat(result.objective())
                .isCloseTo(misfit(views.minus(views.hsi().mean()), factors, 7) + 2 * penalties, withinPercentage(1e-8));
    }

    @Test
    void theRowRidgesProxBalancesItsGradient() {
        RowRidge ridge = new RowRidge(Matrix.ofColumn(2, 0.1, 5));
        Matrix v = draw(3, 4);
        Matrix x = Matrix.zeros(3, 4);
        Matrix slope = Matrix.zeros(3, 4);
        ridge.prox(v, 0.7, x);
        ridge.gradient(x, slope);
        x.add(0.7, slope);
        assertThat(x.distance(v)).isLessThan(1e-12);
        assertThat(ridge.lipschitz()).isEqualTo(20);
    }

    @Test
    void theJointGaussFormIsThePapersExpansion() {
        Matrix a = draw(3, 2);
        Matrix b = draw(7, 2);
        double expected = 10 * Math.pow(a.distance(Products.times(views.p1(), b)), 2) + 0.3 * b.dot(b);
        assertThat(new JointGauss(PaperModels.form(views.p1(), 10, 0.3)).value(List.of(a, b)))
                .isCloseTo(expected, withinPercentage(1e-9));
    }

    @Test
    void stereoRecoversAnExactCpCube() {
        Tensor scene = Tensor.ofFactors(List.of(draw(16, 3), draw(20, 3), draw(12, 3)));
        ImagePair pair = new Degradation(Blur.paper(4), 400, 400, 1).apply(scene, draw(4, 12));
        Fused fused = Fusion.by(FusionMethod.STEREO)
                .with(Setting.RANK, 3)
                .with(Setting.SWEEPS, 50)
                .fuse(pair);
        assertThat(Scenes.snr(scene, fused.cube())).isGreaterThan(80);
    }

    @Test
    void fusesClosedFormZeroesTheGradient() {
        Cube mean = new Cube(7, 5, draw(35, 4));
        Matrix precision = Matrices.gram(draw(6, 4));
        Cube x = GaussianEstimate.posterior(views, mean, precision, 3);
        Cube gradient = x.plus(-1, mean)
                .times(precision)
                .plus(3, views.respond(x).plus(-1, views.msi()).times(views.pm()))
                .plus(
                        1,
                        views.coarsen(x)
                                .plus(-1, views.hsi())
                                .resample(views.p1().transpose(), views.p2().transpose()));
        assertThat(gradient.pixels().norm()).isLessThan(1e-9);
    }

    @ParameterizedTest
    @CsvSource({"50, 12, 40", "300, 75, 40", "41, 11, 8", "30, 7, 100"})
    void spansShareEachPixelAndKeepTheirOperatorsWhole(int sharp, int coarse, int side) {
        double[] total = new double[sharp];
        for (Span span : Span.cover(Blur.paper(4).matrix(coarse, sharp), side)) {
            for (int at : span.sharp()) {
                total[at] += span.share(at - span.first());
            }
            Matrix sums = Products.times(span.blur(), Matrix.of(span.sharp().length, 1, (i, j) -> 1));
            assertThat(DoubleStream.of(sums.values())).allMatch(sum -> Math.abs(sum - 1) < 1e-12);
        }
        assertThat(DoubleStream.of(total)).allMatch(sum -> Math.abs(sum - 1) < 1e-12);
    }

    @Test
    void anOperatorThatMixesAllPixelsGetsOneSpan() {
        assertThat(Span.cover(draw(25, 100), 40)).singleElement().satisfies(span -> assertThat(span.coarse())
                .hasSize(25));
    }
}
