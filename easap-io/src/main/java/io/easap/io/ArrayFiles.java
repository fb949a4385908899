package io.easap.io;

import io.easap.api.InputException;
import io.easap.io.internal.binary.Heap;
import io.easap.io.internal.mat.MatWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * Reads and writes arrays. A file's format is told from its content when reading, and from its extension when
 * writing. Whatever is wrong with a file comes as an {@link InputException} whose message names the file.
 *
 * <pre>{@code
 * Tensor x = ArrayFiles.read(Path.of("amino.mat"), ReadOptions.defaults().withVariable("X")).tensor();
 * ArrayFiles.write(Path.of("amino.npy"), LabelledArray.of(x));
 * }</pre>
 */
public final class ArrayFiles {
    private static final List<String> WRITTEN = List.of("npy", "mat", "csv", "tsv", "hdr", "img");

    private ArrayFiles() {}

    /** Reads the only array of the file. */
    public static LabelledArray read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /** Reads an array as a dense one, to which a sparse file is expanded. */
    public static LabelledArray read(Path file, ReadOptions options) {
        LabelledArray array = readData(file, options);
        try {
            return array.dense();
        } catch (InputException e) {
            throw refusal(file, e);
        }
    }

    /** Reads an array to be decomposed, whose {@link LabelledArray#data} is sparse where the file is. */
    public static LabelledArray readData(Path file, ReadOptions options) {
        try (OpenFile open = Formats.open(file, options)) {
            FileListing listing = open.listing();
            ArrayEntry entry = listing.select(options.variable());
            if (entry.problem().isPresent()) {
                String what = entry.name().isEmpty() ? "the array" : "the variable \"" + entry.name() + "\"";
                throw new InputException(
                        what + " cannot be read: " + entry.problem().get());
            }
            LabelledArray array = open.read(entry);
            if (options.is("unlisted", "missing")
                    && !entry.sparse()
                    && !listing.format().endsWith(TableFiles.LONG_FORM)) {
                array = array.noting("The option unlisted has no effect: the file is dense, so its zeros are entries.");
            }
            return options.variable().isEmpty() && listing.arrays().size() > 1
                    ? array.noting(List.of("Read " + entry + ", the only array of real numbers in the file."))
                    : array;
        } catch (IOException | UncheckedIOException | InputException | OutOfMemoryError e) {
            throw refusal(file, e);
        }
    }

    /** Returns the file's format and its arrays. Of a binary file it reads little more than the headers. */
    public static FileListing list(Path file) {
        return list(file, ReadOptions.defaults());
    }

    /** Lists a file, with the options that a text table may need. A variable among them is ignored. */
    public static FileListing list(Path file, ReadOptions options) {
        try (OpenFile open = Formats.open(file, options.withVariable(""))) {
            return open.listing();
        } catch (IOException | UncheckedIOException | InputException | OutOfMemoryError e) {
            throw refusal(file, e);
        }
    }

    /**
     * Writes the array as doubles, replacing the file atomically. The extension picks the format: .npy, .mat (the
     * variable is named after the file), .csv or .tsv (with labels, and in long form above order 2), or .hdr or .img
     * (both files of an ENVI image, with wavelengths, bad bands and map information).
     */
    public static void write(Path file, LabelledArray array) {
        FileName name = FileName.of(file);
        switch (name.extension()) {
            case "npy" -> AtomicFile.write(file, out -> NpyFile.write(array, out));
            case "mat" ->
                AtomicFile.write(
                        file, out -> MatWriter.write(MatWriter.variableName(name.stem()), array.tensor(), out));
            case "csv" -> AtomicFile.write(file, out -> TableWriter.write(array, ',', out));
            case "tsv" -> AtomicFile.write(file, out -> TableWriter.write(array, '\t', out));
            case "hdr", "img" -> EnviWriter.write(file, array);
            default ->
                throw new InputException(
                        "cannot write " + file + ": its extension must be one of " + String.join(", ", WRITTEN));
        }
    }

    private static InputException refusal(Path file, Throwable fault) {
        String reason;
        if (fault instanceof IOException io) {
            reason = FileFaults.reason(io);
        } else if (fault instanceof UncheckedIOException wrapped) {
            reason = FileFaults.reason(Objects.requireNonNull(wrapped.getCause()));
        } else if (fault instanceof OutOfMemoryError) {
            reason = Heap.exhausted().getMessage();
        } else {
            reason = fault.getMessage();
        }
        // A damaged file can put anything into the names that a message quotes.
        return new InputException(file + ": " + String.valueOf(reason).replaceAll("\\p{Cc}", " "), fault);
    }
}
