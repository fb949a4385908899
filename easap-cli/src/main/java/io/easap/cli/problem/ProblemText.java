package io.easap.cli.problem;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.dataformat.toml.TomlFactory;
import io.easap.api.InputException;
import io.easap.io.internal.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Parses the TOML of a problem file, however an editor has saved it. */
final class ProblemText {
    private static final int LARGEST = 1 << 22;
    static final String BACKSLASHES = "in a path, write / for \\ or put the path in 'single quotes'";

    private ProblemText() {}

    static Map<String, Object> read(Path file, Consumer<String> notes) {
        String text = decode(bytes(file), notes).replace("\uFEFF", "").replaceAll("\r\n?", "\n");
        if (text.indexOf('\0') >= 0) {
            throw new InputException("it is not text. A problem file is TOML; for a file of data, use easap cp");
        }
        try (JsonParser parser = new TomlFactory().createParser(text)) {
            return Json.read(parser);
        } catch (JsonProcessingException e) {
            throw syntaxError(text, e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] bytes(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST + 1);
            if (bytes.length > LARGEST) {
                throw new InputException("it is too large for a problem file; for a file of data, use easap cp");
            }
            return bytes;
        } catch (IOException e) {
            String reason = Files.isDirectory(file) ? "it is a folder" : "it cannot be read";
            throw new InputException(Files.exists(file) ? reason : "there is no such file", e);
        }
    }

    private static String decode(byte[] bytes, Consumer<String> notes) {
        // A problem file begins with a byte-order mark or with ASCII, so its first two bytes tell UTF-16.
        if (bytes.length > 1 && (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF))) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        if (bytes.length > 1 && (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE))) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            notes.accept("The problem file is not UTF-8, and was read as Windows-1252.");
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    private static InputException syntaxError(String text, JsonProcessingException fault) {
        List<String> lines = text.lines().toList();
        int number = Math.min(
                lines.size(),
                fault.getLocation() == null ? 0 : fault.getLocation().getLineNr());
        if (number < 1) {
            return new InputException("it is not valid TOML: " + fault.getOriginalMessage(), fault);
        }
        String line = lines.get(number - 1).strip();
        return new InputException(
                "line " + number + " is not valid TOML (" + fault.getOriginalMessage() + "): "
                        + line.substring(0, Math.min(line.length(), 100)) + hint(line),
                fault);
    }

    private static String hint(String line) {
        if (line.matches(".*[“”„‘’].*")) {
            return "; quotes must be straight";
        }
        if (line.matches(".*[\\p{Zs}\\p{Cf}&&[^ ]].*")) {
            return "; it holds a no-break or invisible space, so type it anew";
        }
        if (line.contains("\\")) {
            return "; " + BACKSLASHES;
        }
        if (line.matches("[^\\[\"]*= *-?\\d+,\\d.*")) {
            return "; the decimal mark must be a point";
        }
        return line.matches("[^=]*= *\\p{L}.*") ? "; a text needs \"quotes\"" : "";
    }
}
