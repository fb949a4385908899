package io.easap.io;

import io.easap.io.internal.npy.NpyHeader;
import io.easap.io.internal.text.TextSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Tells a file's format by its content. A format's library is loaded only when a file of it is met. */
final class Formats {
    private static final int HEAD = 4096 + 8;
    private static final String HDF5 = "\u0089HDF\r\n\u001A\n";
    private static final List<String> TIFF = List.of("II*\0", "MM\0*", "II+\0", "MM\0+");

    private Formats() {}

    static OpenFile open(Path file, ReadOptions options) throws IOException {
        FileFaults.requireFile(file);
        String head = head(file);
        if (head.startsWith(NpyHeader.MAGIC)) {
            return new NpyFile(file);
        } else if (head.startsWith("PK\3\4")) {
            return new NpzFile(file);
        } else if (isHdf5(head) || head.startsWith("MATLAB 7.3")) {
            return new Hdf5File(file, options, head.startsWith("MATLAB"));
        } else if (head.startsWith("MATLAB 5.0") || head.startsWith("\0\1IM", 124) || head.startsWith("\1\0MI", 124)) {
            return new Mat5File(file, options);
        } else if (TIFF.contains(head.substring(0, Math.min(4, head.length())))) {
            return new TiffFile(file, options);
        }
        return openUnmarked(file, head, options);
    }

    /** The signature follows a user block, which is empty or has 512 bytes times a power of two. */
    private static boolean isHdf5(String head) {
        for (int offset = 0; offset < HEAD; offset = Math.max(512, 2 * offset)) {
            if (head.startsWith(HDF5, offset)) {
                return true;
            }
        }
        return false;
    }

    /** Opens the formats that begin with no magic number. */
    private static OpenFile openUnmarked(Path file, String head, ReadOptions options) throws IOException {
        FileName name = FileName.of(file);
        Optional<Path> header = name.extension().equals("hdr") ? Optional.empty() : EnviNames.headerOf(file);
        if (header.isPresent() && !header.get().equals(file)) {
            return new EnviFile(header.get(), file, options);
        }
        TextSource text = new TextSource(file, options.encoding());
        String start = text.start();
        if (EnviNames.isHeader(start)) {
            return new EnviFile(file, EnviNames.dataOf(file), options);
        }
        ForeignFormats.refuse(file, head, start, text.isGzipped());
        if (TnsFiles.isToolbox(start)) {
            return TnsFiles.toolbox(text, options);
        }
        // Nothing in its content tells a FROSTT file from a matrix with blanks between its numbers.
        boolean tns = name.extension().equals("tns")
                || name.stem().toLowerCase(Locale.ROOT).endsWith(".tns");
        boolean table = start.lines().anyMatch(line -> line.matches("[^#%]*[,;].*"))
                || options.layout().equals(Optional.of(ReadOptions.Layout.MATRIX));
        return tns && !table ? TnsFiles.frostt(text, options) : TableFiles.open(text, options);
    }

    private static String head(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(HEAD), StandardCharsets.ISO_8859_1);
        }
    }
}
