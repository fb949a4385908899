package io.easap.io;

import java.nio.file.Path;
import java.util.Locale;

/**
 * The name of a file, cut at its last dot.
 *
 * @param stem what stands before the dot
 * @param extension what follows it, in lower case; empty if there is no dot
 */
record FileName(String stem, String extension) {
    static FileName of(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return dot < 0
                ? new FileName(name, "")
                : new FileName(name.substring(0, dot), name.substring(dot + 1).toLowerCase(Locale.ROOT));
    }
}
