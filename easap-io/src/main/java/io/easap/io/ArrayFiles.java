package io.easap.io;

import io.easap.api.InputException;
import io.easap.io.internal.binary.Heap;
import io.easap.io.internal.mat.MatWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads and writes dense arrays. A file's format is told from its content when reading, and from its extension when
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

    public static LabelledArray read(Path file, ReadOptions options) {
        return readData(file, options);
    }

    /** Reads an array to be decomposed, whose entries are {@link LabelledArray#data}. */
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
            return options.variable().isEmpty() && listing.arrays().size() > 1
                    ? array.noting(List.of("Read " + entry + ", the only array of real numbers in the file."))
                    : array;
        } catch (IOException | InputException | OutOfMemoryError e) {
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
        } catch (IOException | InputException | OutOfMemoryError e) {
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
            default ->
                throw new InputException("cannot write " + file + ": "
                        + InputException.unknown("extension", name.extension(), WRITTEN)
                                .getMessage());
        }
    }

    private static InputException refusal(Path file, Throwable fault) {
        String reason;
        if (fault instanceof IOException io) {
            reason = FileFaults.reason(io);
        } else if (fault instanceof OutOfMemoryError) {
            reason = Heap.exhausted().getMessage();
        } else {
            reason = fault.getMessage();
        }
        return new InputException(file + ": " + reason, fault);
    }
}
