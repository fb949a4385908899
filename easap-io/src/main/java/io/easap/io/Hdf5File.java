package io.easap.io;

import io.easap.api.InputException;
import io.easap.io.internal.binary.Shapes;
import io.easap.io.internal.hdf5.Datasets;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * An HDF5 file, whose data sets go by their paths, or a MAT file of v7.3, which is HDF5 with conventions of its own.
 */
final class Hdf5File implements OpenFile {
    private final ReadOptions options;
    private final boolean matlab;
    private final HdfFile hdf;
    private final Map<ArrayEntry, Node> nodes = new LinkedHashMap<>();

    Hdf5File(Path file, ReadOptions options, boolean matlab) {
        this.options = options;
        this.matlab = matlab;
        try {
            hdf = new HdfFile(file);
        } catch (RuntimeException e) {
            throw refusal(e);
        }
    }

    @Override
    public FileListing listing() {
        try {
            if (matlab) {
                nodes.putAll(Mat73Names.of(hdf));
            } else {
                visit(hdf, "", new HashSet<>(Set.of(hdf.getAddress())));
            }
        } catch (RuntimeException | StackOverflowError e) {
            throw refusal(e);
        }
        return new FileListing(matlab ? "MAT v7.3" : "HDF5", List.copyOf(nodes.keySet()));
    }

    /** Links are not followed: a soft link's target is listed anyway, and an external one would open another file. */
    private void visit(Group group, String prefix, Set<Long> seen) {
        for (Node node : new TreeMap<>(group.getChildren()).values()) {
            if (node instanceof Dataset dataset) {
                nodes.put(describe(prefix + node.getName(), dataset, false), node);
            } else if (node instanceof Group inner && seen.add(node.getAddress())) {
                visit(inner, prefix + node.getName() + "/", seen);
            }
        }
    }

    static ArrayEntry describe(String name, Dataset dataset, boolean reversed) {
        List<Long> shape = Datasets.shape(dataset, reversed);
        return Datasets.elementType(dataset).isPresent()
                ? ArrayEntry.real(name, shape, Datasets.typeName(dataset))
                : ArrayEntry.notReal(name, shape, Datasets.typeName(dataset));
    }

    @Override
    public LabelledArray read(ArrayEntry entry) throws IOException {
        try {
            Node node = Objects.requireNonNull(nodes.get(entry));
            return node instanceof Dataset dataset ? dense(entry, dataset) : sparse(entry, (Group) node);
        } catch (RuntimeException e) {
            throw refusal(e);
        }
    }

    private LabelledArray dense(ArrayEntry entry, Dataset dataset) throws IOException {
        LabelledArray array = LabelledArray.wrap(Datasets.read(hdf, dataset, matlab), Shapes.lengths(entry.shape()));
        // These two attributes are the conventions of netCDF-4.
        if (Datasets.attribute(dataset, "_FillValue").orElse("") instanceof Number marker) {
            array = NoData.apply(array, marker.doubleValue(), options);
        }
        return Datasets.attribute(dataset, "scale_factor").isEmpty()
                ? array
                : array.noting("The numbers are as stored: scale_factor and add_offset were not applied.");
    }

    /** Reads compressed columns. A matrix without entries has no row indices and no values. */
    private LabelledArray sparse(ArrayEntry entry, Group matrix) throws IOException {
        double[] starts = part(matrix, "jc");
        double[] rows = part(matrix, "ir");
        double[] values = part(matrix, "data");
        return EntryLists.ofShape(Shapes.lengths(entry.shape()), options, action -> {
            int[] index = new int[2];
            for (index[1] = 0; index[1] < starts.length - 1; index[1]++) {
                for (int at = (int) starts[index[1]]; at < starts[index[1] + 1]; at++) {
                    index[0] = (int) rows[at];
                    action.accept(index, values[at]);
                }
            }
        });
    }

    private double[] part(Group matrix, String name) throws IOException {
        return matrix.getChildren().get(name) instanceof Dataset part ? Datasets.read(hdf, part, true) : new double[0];
    }

    /** jHDF reports a damaged file with whatever exception it runs into. */
    private static InputException refusal(Throwable failure) {
        Throwable cause = failure;
        while (!(cause instanceof InputException) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        return cause instanceof InputException known
                ? known
                : new InputException(
                        "the HDF5 file is truncated or damaged, or uses a feature that is not read ("
                                + Objects.requireNonNullElse(cause.getMessage(), "its structure ends early") + ")",
                        failure);
    }

    @Override
    public void close() {
        hdf.close();
    }
}
