package io.easap.io;

import io.easap.io.internal.binary.Shapes;
import io.easap.tensor.SparseTensor;
import java.util.List;

/**
 * A text file, whose shape is known only once all of it has been read.
 *
 * @param format what the file turned out to be
 * @param array its only array
 */
record LoadedFile(String format, LabelledArray array) implements OpenFile {
    @Override
    public FileListing listing() {
        List<Long> shape = Shapes.of(array.storedShape());
        return new FileListing(
                format,
                List.of(
                        array.data() instanceof SparseTensor
                                ? ArrayEntry.ofSparse("", shape)
                                : ArrayEntry.real("", shape, "float64")));
    }

    @Override
    public LabelledArray read(ArrayEntry only) {
        return array;
    }
}
