import io.easap.api.Matrix;
import io.easap.couplings.Laplacian;
import io.easap.tensor.Tensor;
import io.easap.tensor.cp.CoupledCp;
import io.easap.tensor.cp.CpFit;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;

/** Fits two exact tensors that share a mode, and fails unless both are recovered. */
public final class Consumer {
    public static void main(String[] arguments) {
        Random random = new Random(1);
        IntFunction<Matrix> factor = rows -> Matrix.of(rows, 3, (i, r) -> random.nextGaussian());
        Matrix shared = factor.apply(20);
        CpFit fit = CoupledCp.ofRank(3)
                .data("y", Tensor.ofFactors(List.of(factor.apply(12), factor.apply(15), shared)))
                .data("z", Tensor.ofFactors(List.of(shared, factor.apply(9), factor.apply(11))))
                .couple("y:3", "z:1", new Laplacian(), 0.01)
                .fit();
        System.out.println(fit);
        System.exit(Math.min(fit.explained("y"), fit.explained("z")) > 0.9999 ? 0 : 1);
    }
}
