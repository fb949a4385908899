package io.easap.cli.problem;

import io.easap.io.ReadOptions;
import java.nio.file.Path;
import java.util.List;

/** A file that a problem names, and how to read it. */
public record InputFile(Path path, ReadOptions options) {
    /** Takes {@code file} and the options of reading from a table that may have other keys too. */
    static InputFile among(Table table) {
        Path path = table.path("file");
        ReadOptions options = ReadOptions.defaults();
        for (String key : ReadOptions.KEYS) {
            if (table.has(key)) {
                boolean plain = table.raw(key) instanceof Boolean || table.raw(key) instanceof Integer;
                options = options.with(
                        key, plain ? table.keep(key, table.raw(key)).toString() : table.text(key));
            }
        }
        return new InputFile(path, options);
    }

    /** Takes the value of a key, which is a path or a table such as {@code {file = "p.mat", variable = "P"}}. */
    static InputFile under(Table parent, String key) {
        Table table = parent.table(key, "file");
        return Table.within(key, () -> {
            table.allowOnly(List.of("file"), ReadOptions.KEYS);
            return among(table);
        });
    }
}
