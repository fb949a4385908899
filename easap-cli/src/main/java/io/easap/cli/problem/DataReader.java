package io.easap.cli.problem;

import io.easap.io.ArrayFiles;

/** Brings the file of a data set to where it is fitted. */
@FunctionalInterface
public interface DataReader {
    /** What the entries are that a sparse file or a table in long form does not list. */
    enum Unlisted {
        /** The problem does not say. */
        UNSAID,
        ZERO,
        MISSING
    }

    Source read(InputFile file, Unlisted unlisted);

    /** Returns the reader that holds the data in this process. */
    static DataReader local() {
        return (file, unlisted) -> Source.of(ArrayFiles.read(file.path(), file.options()));
    }
}
