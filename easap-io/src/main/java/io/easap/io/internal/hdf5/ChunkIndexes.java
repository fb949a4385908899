package io.easap.io.internal.hdf5;

import io.easap.api.InputException;
import io.jhdf.Constants;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.ExtensibleArrayIndex;
import io.jhdf.dataset.chunked.indexing.FixedArrayIndex;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.storage.HdfBackingStorage;

/**
 * Refuses the data sets whose chunks jHDF 0.13 would misplace without a word. Three indexes of the format of HDF5 1.10
 * list chunks by position within the largest allowed shape, and jHDF takes them to fill the present shape without gaps.
 */
final class ChunkIndexes {
    private static final int IMPLICIT = 2;
    private static final int FIXED = 3;
    private static final int EXTENSIBLE = 4;

    private ChunkIndexes() {}

    static void requireSound(ChunkedDataset dataset, HdfBackingStorage storage) {
        if (!(dataset instanceof ChunkedDatasetV4 recent)) {
            return;
        }
        ChunkedDataLayoutMessageV4 layout = recent.getHeader().getMessageOfType(ChunkedDataLayoutMessageV4.class);
        if (layout.getIndexingType() < IMPLICIT || layout.getIndexingType() > EXTENSIBLE) {
            return;
        }
        long[] lengths = dataset.getDimensionsAsLong();
        long[] largest = dataset.getMaxSize();
        int[] chunk = dataset.getChunkDimensions();
        long needed = 1;
        for (int mode = 0; mode < lengths.length; mode++) {
            long count = (lengths[mode] - 1) / chunk[mode] + 1;
            if (mode > 0 && (largest[mode] < 0 || (largest[mode] - 1) / chunk[mode] + 1 != count)) {
                throw refusal("can grow in mode " + (mode + 1));
            }
            needed *= count;
        }
        if (layout.getIndexingType() != IMPLICIT && written(dataset, storage, layout, needed) < needed) {
            throw refusal("has chunks that were never written");
        }
    }

    private static long written(
            ChunkedDataset dataset, HdfBackingStorage storage, ChunkedDataLayoutMessageV4 layout, long needed) {
        // The size of a chunk plays no part in counting them.
        DatasetInfo info = new DatasetInfo(0, dataset.getDimensionsAsLong(), dataset.getChunkDimensions());
        return (layout.getIndexingType() == FIXED
                        ? new FixedArrayIndex(storage, layout.getAddress(), info)
                        : new ExtensibleArrayIndex(storage, layout.getAddress(), info))
                .getAllChunks().stream()
                        .limit(needed)
                        .filter(chunk -> chunk.getAddress() != Constants.UNDEFINED_ADDRESS)
                        .count();
    }

    private static InputException refusal(String reason) {
        return new InputException("the data set " + reason + ", which cannot be read in the format of HDF5 1.10:"
                + " save it with h5py's default libver, or without chunks");
    }
}
