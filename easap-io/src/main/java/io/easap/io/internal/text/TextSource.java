package io.easap.io.internal.text;

import io.easap.api.InputException;
import io.easap.io.internal.binary.Shapes;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;

/**
 * A text file that can be read several times. It may be gzipped. A byte-order mark decides the encoding, then the one
 * that is given. Otherwise it is UTF-16 if every other byte is zero, or else UTF-8 with Windows-1252 where that fails.
 */
public final class TextSource {
    private static final int BUFFER = 1 << 16;
    private static final int START = 1 << 13;
    private static final int MAX_WHOLE = 1 << 24;
    private static final int LONGEST_MARK = 4;

    /** In this order, since the mark of UTF-32LE begins with that of UTF-16LE. */
    private static final List<Map.Entry<String, String>> MARKS = List.of(
            Map.entry("efbbbf", "UTF-8"),
            Map.entry("fffe0000", "UTF-32LE"),
            Map.entry("0000feff", "UTF-32BE"),
            Map.entry("fffe", "UTF-16LE"),
            Map.entry("feff", "UTF-16BE"));

    private final Path file;
    private final Optional<Charset> encoding;
    private final boolean gzipped;
    private boolean legacy;

    public TextSource(Path file, Optional<Charset> encoding) throws IOException {
        this.file = file;
        this.encoding = encoding;
        try (InputStream in = Files.newInputStream(file)) {
            gzipped = in.read() == 0x1F && in.read() == 0x8B;
        }
    }

    public boolean isGzipped() {
        return gzipped;
    }

    /** Returns a bound on the length of the text. */
    public long mostCharacters() throws IOException {
        return Files.size(file) * (gzipped ? Shapes.MAX_INFLATION : 1);
    }

    /** Says whether any byte so far was taken as Windows-1252. */
    public boolean isLegacy() {
        return legacy;
    }

    /** Opens the text behind its byte-order mark. */
    public Reader open() throws IOException {
        InputStream stored = Files.newInputStream(file);
        try {
            return decode(new BufferedInputStream(gzipped ? new GZIPInputStream(stored, BUFFER) : stored));
        } catch (IOException e) {
            stored.close();
            throw e;
        }
    }

    private Reader decode(InputStream in) throws IOException {
        in.mark(LONGEST_MARK);
        String head = HexFormat.of().formatHex(in.readNBytes(LONGEST_MARK));
        in.reset();
        Optional<Charset> charset = encoding;
        for (Map.Entry<String, String> mark : MARKS) {
            if (head.startsWith(mark.getKey())) {
                in.skipNBytes(mark.getKey().length() / 2);
                charset = Optional.of(Charset.forName(mark.getValue()));
                break;
            }
        }
        if (charset.isEmpty() && head.matches("([2-7].00){2}|(00[2-7].){2}")) {
            charset = Optional.of(head.startsWith("00") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        return charset.isEmpty() || charset.get().equals(StandardCharsets.UTF_8)
                ? new InputStreamReader(in, new LenientUtf8(() -> legacy = true))
                : new InputStreamReader(in, charset.get());
    }

    /** Returns the first few thousand characters. */
    public String start() throws IOException {
        return read(START);
    }

    /** Returns the whole of a text that is not data, such as a header. */
    public String readAll() throws IOException {
        String text = read(MAX_WHOLE + 1);
        if (text.length() > MAX_WHOLE) {
            throw new InputException(file + " has more than " + MAX_WHOLE + " characters, which no header has");
        }
        return text;
    }

    private String read(int most) throws IOException {
        StringBuilder text = new StringBuilder();
        char[] buffer = new char[START];
        try (Reader reader = open()) {
            for (int count = 0; count >= 0 && text.length() < most; count = reader.read(buffer)) {
                text.append(buffer, 0, count);
            }
        }
        return text.toString();
    }
}
