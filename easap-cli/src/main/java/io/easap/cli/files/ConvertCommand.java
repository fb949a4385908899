package io.easap.cli.files;

import io.easap.api.InputException;
import io.easap.cli.console.Command;
import io.easap.cli.console.Console;
import io.easap.io.ArrayFiles;
import io.easap.io.LabelledArray;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code easap convert}: writes one array of a file in another format. */
@SuppressWarnings("NullAway.Init")
public final class ConvertCommand implements Command {
    @Parameters(index = "0", paramLabel = "IN", description = "The file to read.")
    private Path in;

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description = "The file to write: .npy, .mat, .csv, .tsv or .hdr (ENVI).")
    private Path out;

    @Option(names = "--overwrite", description = "Replace OUT if it exists.")
    private boolean overwrite;

    @Mixin
    private final ReadFlags flags = new ReadFlags();

    public ConvertCommand() {}

    @Override
    public void run(Console console) {
        for (Path file : written()) {
            if (!overwrite && Files.exists(file)) {
                throw new InputException(file + " exists: give --overwrite to replace it");
            }
        }
        LabelledArray array = ArrayFiles.read(in, flags.options());
        array.notes().forEach(console::note);
        ArrayFiles.write(out, array);
        boolean labelled = IntStream.range(0, array.data().shape().length)
                .anyMatch(mode -> array.labels(mode).isPresent());
        if (labelled && !out.toString().matches("(?i).*\\.[ct]sv")) {
            console.note("The labels were left out, since only .csv and .tsv hold them.");
        }
        console.print("Wrote a " + array + " to " + out + ".");
    }

    /** An ENVI image is two files, whichever of them is named. */
    private List<Path> written() {
        String stem = out.toString().replaceFirst("(?i)\\.(hdr|img)$", "");
        return stem.equals(out.toString())
                ? List.of(out)
                : List.of(out, Path.of(stem + ".hdr"), Path.of(stem + ".img"));
    }
}
