package io.easap.io;

import io.easap.api.InputException;
import io.easap.io.internal.npy.NpyHeader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells a file's format by its content. A format's library is loaded only when a file of it is met. */
final class Formats {
    private static final int HEAD = 4096;

    private Formats() {}

    static OpenFile open(Path file, ReadOptions options) throws IOException {
        FileFaults.requireFile(file);
        String head = head(file);
        if (head.startsWith(NpyHeader.MAGIC)) {
            return new NpyFile(file);
        } else if (head.startsWith("PK\3\4")) {
            return new NpzFile(file);
        } else if (head.startsWith("MATLAB 5.0")) {
            return new Mat5File(file, options.variable());
        }
        throw new InputException("its content is of no known format");
    }

    private static String head(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(HEAD), StandardCharsets.ISO_8859_1);
        }
    }
}
