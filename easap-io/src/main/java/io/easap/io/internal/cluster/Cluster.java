package io.easap.io.internal.cluster;

import io.easap.io.ReadOptions;
import io.easap.tensor.TensorData;
import java.util.List;
import java.util.Optional;

/** Other processes that read and hold data. Their tensors are valid until this is closed. */
public interface Cluster extends AutoCloseable {
    /** Has the cluster read a file, given by a path or a URL, unless it is of a kind that only one process can read. */
    Optional<Held> read(String location, ReadOptions options);

    @Override
    void close();

    /**
     * A tensor on the cluster.
     *
     * @param tensor the handle to it
     * @param notes what was assumed in reading, as sentences
     */
    record Held(TensorData tensor, List<String> notes) {}

    /** Is found by {@link java.util.ServiceLoader}. */
    interface Provider {
        Cluster connect(String master);
    }
}
