package io.easap.cli.fit;

import io.easap.api.Result;
import io.easap.cli.console.Console;
import io.easap.cli.problem.LoadedProblem;
import io.easap.cli.report.Report;
import io.easap.internal.kernel.Products;
import io.easap.tensor.cp.CpFit;
import java.nio.file.Path;
import java.util.Locale;

/** Tells a fit on the console. */
final class FitText {
    private FitText() {}

    static void print(Console console, LoadedProblem problem, CpFit fit, Path folder) {
        problem.sources()
                .forEach((name, source) -> console.printf(
                        "%s: %s, rank %d, %.4f%% explained%s",
                        name,
                        source.tensor(),
                        fit.factors(name).get(0).columns(),
                        100 * fit.explained(name),
                        fit.weight(name) == 1 ? "" : String.format(Locale.ROOT, ", weight %.4g", fit.weight(name))));
        Result result = fit.result();
        console.printf(
                "Objective %.8g after %d sweeps on the %s kernel. %s",
                result.objective(), result.iterations(), Products.kernel(), result.message());
        if (fit.startObjectives().size() > 1) {
            console.printf(
                    "%d of %d starts reached this objective.",
                    fit.agreeing(), fit.startObjectives().size());
        }
        console.print("The result is in " + folder + ": open " + Report.FILE + " there.");
        fit.warnings().stream()
                .filter(warning -> !warning.equals(result.message()))
                .forEach(console::warn);
    }
}
