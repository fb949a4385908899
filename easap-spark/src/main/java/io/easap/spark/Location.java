package io.easap.spark;

import io.easap.api.InputException;
import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;

/** A file or folder on one of Hadoop's file systems, as the driver and the executors reach it. */
record Location(Path path, SerializableConfiguration settings) implements Serializable {
    static Location of(JavaSparkContext context, String text) throws IOException {
        Configuration settings = context.hadoopConfiguration();
        try {
            Path path = new Path(text);
            return new Location(
                    path.getFileSystem(settings).makeQualified(path), new SerializableConfiguration(settings));
        } catch (IllegalArgumentException e) {
            throw new InputException("it is no path or URL that Hadoop can take (" + e.getMessage() + ")", e);
        }
    }

    FileStatus status() throws IOException {
        return path.getFileSystem(settings.value()).getFileStatus(path);
    }

    FSDataInputStream open() throws IOException {
        return path.getFileSystem(settings.value()).open(path);
    }

    /** Returns the path for the readers that take a pattern, such that it matches only itself. */
    String asPattern() {
        return path.toString().replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
    }
}
