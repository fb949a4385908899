package io.easap.cli.fusion;

import io.easap.api.InputException;
import io.easap.api.Matrix;
import io.easap.cli.console.Console;
import io.easap.io.ArrayFiles;
import io.easap.io.LabelledArray;
import io.easap.io.ReadOptions;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the arrays of one command, shows what was assumed in reading them, and remembers where each came from. */
final class Sources {
    static final String SYNTAX = "Write FILE:VARIABLE to pick an array of a file that holds several.";

    private final Console console;
    private final Map<String, Object> origins = new LinkedHashMap<>();
    private final List<Path> files = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    Sources(Console console) {
        this.console = console;
    }

    /** Reads {@code FILE} or {@code FILE:VARIABLE}. A file whose own name has a colon wins. */
    LabelledArray array(String role, String source) {
        int colon = source.lastIndexOf(':');
        boolean named = colon > 0 && !new File(source).exists() && new File(source.substring(0, colon)).isFile();
        ReadOptions options = ReadOptions.defaults();
        try {
            Path file = Path.of(named ? source.substring(0, colon) : source);
            LabelledArray array =
                    ArrayFiles.read(file, named ? options.withVariable(source.substring(colon + 1)) : options);
            files.add(file);
            origins.put(role, source);
            array.notes().forEach(note -> note(source + ": " + note));
            return array;
        } catch (InputException | InvalidPathException e) {
            boolean several = !named && String.valueOf(e.getMessage()).contains("variable");
            throw new InputException(role + ": " + e.getMessage() + (several ? ". " + SYNTAX : ""), e);
        }
    }

    /** Reads an image, in which the bands that the file marks as bad, and entries of the fill value, become NaN. */
    LabelledArray image(String role, String source, @Nullable Double fill) {
        LabelledArray image = array(role, source);
        int order = image.storedShape().length;
        if (order < 2 || order > 3) {
            throw new InputException(
                    role + ": " + source + " holds a " + image + ", but an image is rows × columns × bands");
        }
        double[] values = image.tensor().values();
        int area = values.length / bands(image);
        image.badBands().forEach(band -> Arrays.fill(values, band * area, (band + 1) * area, Double.NaN));
        if (fill != null) {
            // A value that was stored in single precision differs from its decimal form.
            Arrays.setAll(values, at -> (float) values[at] == fill.floatValue() ? Double.NaN : values[at]);
        }
        if (Arrays.stream(values).anyMatch(Double::isInfinite)) {
            throw new InputException(
                    role + ": " + source + " holds an infinity, but entries must be finite; no-data is NaN");
        }
        return image;
    }

    Matrix matrix(String role, String source) {
        LabelledArray array = array(role, source);
        if (array.storedShape().length > 2) {
            throw new InputException(role + ": " + source + " holds a " + array + ", but must hold a matrix");
        }
        return array.toMatrix();
    }

    static int bands(LabelledArray image) {
        int[] shape = image.tensor().shape();
        return shape.length > 2 ? shape[2] : 1;
    }

    void note(String sentence) {
        notes.add(sentence);
        console.note(sentence);
    }

    List<String> notes() {
        return notes;
    }

    Map<String, Object> origins() {
        return origins;
    }

    List<Path> files() {
        return files;
    }
}
