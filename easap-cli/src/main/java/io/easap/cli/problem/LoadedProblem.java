package io.easap.cli.problem;

import io.easap.tensor.cp.CoupledCp;
import java.util.List;
import java.util.Map;
import io.easap.core.Solver;

/**
 * A problem that is ready to be fitted.
 *
 * @param sources the data sets by name, as they are fitted
 * @param settings the problem as it was understood, with every default and with absolute paths
 * @param fingerprints a hash of each array that was read, by its role
 * @param plugins the jar of each provider that is used
 * @param notes what was assumed in reading, as sentences
 */
public record LoadedProblem(
        CoupledCp model,
        Solver solver,
        int starts,
        double checkpointSeconds,
        Map<String, Source> sources,
        Map<String, Object> settings,
        Map<String, String> fingerprints,
        Map<String, String> plugins,
        List<String> notes) {}
