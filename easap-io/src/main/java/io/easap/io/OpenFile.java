package io.easap.io;

import java.io.Closeable;
import java.io.IOException;

/** A file of one format whose headers have been read. Its messages leave the file's name to {@link ArrayFiles}. */
interface OpenFile extends Closeable {
    FileListing listing();

    /** Reads an entry of the listing that has no problem. */
    LabelledArray read(ArrayEntry entry) throws IOException;

    @Override
    default void close() throws IOException {}
}
