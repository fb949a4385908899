package io.easap.cli.fusion;

import io.easap.tensor.fusion.Fusion;
import io.easap.tensor.fusion.FusionMethod;
import io.easap.tensor.fusion.Setting;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The method and its overrides, as a picocli mixin. */
final class MethodOptions {
    private final Map<Setting, Double> given = new EnumMap<>(Setting.class);

    @Option(names = "--method", paramLabel = "NAME", description = "auto (the default), easap, stereo or fuse.")
    private String method = FusionMethod.AUTO.label();

    @Option(names = "--seed", paramLabel = "N", description = "easap, stereo: the seed of the start. The default is 1.")
    private long seed = 1;

    @Option(names = "--threads", paramLabel = "N", description = "The number of threads, which changes no result.")
    private @Nullable Integer threads;

    @Option(
            names = "--rank",
            paramLabel = "R",
            description = "The CP rank: of the whole image, unless --tile is given.")
    void rank(int value) {
        given.put(Setting.RANK, (double) value);
    }

    @Option(names = "--subspace", paramLabel = "L", description = "auto, fuse: the number of spectral directions.")
    void subspace(int value) {
        given.put(Setting.SUBSPACE, (double) value);
    }

    @Option(names = "--lambda", paramLabel = "X", description = "The weight of the MSI's misfit.")
    void lambda(double value) {
        given.put(Setting.LAMBDA, value);
    }

    @Option(names = "--rho", paramLabel = "X", description = "auto, fuse: the weight of the penalties or the prior.")
    void rho(double value) {
        given.put(Setting.RHO, value);
    }

    @Option(names = "--smoothing", paramLabel = "X", description = "auto: the weight of spatial differences.")
    void smoothing(double value) {
        given.put(Setting.SMOOTHING, value);
    }

    @Option(names = "--tile", paramLabel = "N", description = "auto: the side of a tile, in MSI pixels.")
    void tile(int value) {
        given.put(Setting.TILE, (double) value);
    }

    @Option(names = "--sigma1", paramLabel = "X", description = "easap: the weight of the coupling.")
    void sigma1(double value) {
        given.put(Setting.SIGMA1, value);
    }

    @Option(names = "--sigma2", paramLabel = "X", description = "easap: the weight of the ridge.")
    void sigma2(double value) {
        given.put(Setting.SIGMA2, value);
    }

    @Option(names = "--sweeps", paramLabel = "N", description = "The most sweeps of the solver.")
    void sweeps(int value) {
        given.put(Setting.SWEEPS, (double) value);
    }

    long seed() {
        return seed;
    }

    /** Returns the labels of the settings that were given. */
    List<String> overridden() {
        return given.keySet().stream().map(Setting::label).toList();
    }

    Fusion fusion() {
        Fusion fusion = Fusion.by(FusionMethod.named(method)).withSeed(seed);
        for (Map.Entry<Setting, Double> entry : given.entrySet()) {
            fusion = fusion.with(entry.getKey(), entry.getValue());
        }
        return threads == null ? fusion : fusion.withThreads(threads);
    }
}
