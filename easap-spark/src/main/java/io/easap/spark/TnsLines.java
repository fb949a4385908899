package io.easap.spark;

import io.easap.api.InputException;
import io.easap.io.internal.text.Words;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapred.FileInputFormat;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.TextInputFormat;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/** Has the executors parse a FROSTT file, each its own stretch. Hadoop unpacks a compressed one. */
final class TnsLines {
    private TnsLines() {}

    /** Returns the entries, unless the text begins with a word, as that of the Tensor Toolbox does. */
    static Optional<Listing> read(JavaSparkContext context, Location file) {
        JobConf job = new JobConf(file.settings().value());
        FileInputFormat.setInputPaths(job, new Path(file.asPattern()));
        JavaPairRDD<LongWritable, Text> lines =
                context.hadoopRDD(job, TextInputFormat.class, LongWritable.class, Text.class, 2);
        List<String> first =
                Jobs.await(() -> lines.map(line -> line._2().toString().strip())
                        .filter(line -> !line.isEmpty() && !line.startsWith("#") && !line.startsWith("%"))
                        .take(1));
        if (first.isEmpty()) {
            throw new InputException("it lists no entry");
        }
        if (Character.isLetter(first.get(0).charAt(0))) {
            return Optional.empty();
        }
        int order = first.get(0).split("\\s+[#%]", 2)[0].split("\\s+", -1).length - 1;
        if (order < 2 || order > 8) {
            throw new InputException("its first entry has an order of " + order + ", but must have 2 to 8 indices");
        }
        return Optional.of(
                new Listing(order, lines.mapPartitions(part -> Listing.lazily(part, rest -> parse(rest, order)))));
    }

    private static double[] parse(Iterator<Tuple2<LongWritable, Text>> lines, int order) {
        StringBuilder text = new StringBuilder();
        long firstByte = 0;
        for (int count = 0; count < Listing.BATCH && lines.hasNext(); count++) {
            Tuple2<LongWritable, Text> line = lines.next();
            firstByte = count == 0 ? line._1().get() : firstByte;
            text.append(line._2()).append('\n');
        }
        DoubleStream.Builder batch = DoubleStream.builder();
        try (Words words = new Words(new StringReader(text.toString()))) {
            while (words.nextLine()) {
                words.requireCount(order + 1);
                for (int mode = 0; mode < order; mode++) {
                    batch.add(words.index(mode));
                }
                batch.add(words.number(order));
            }
        } catch (InputException e) {
            // No task knows how many lines come before its own.
            throw firstByte == 0 ? e : new InputException("counting from byte " + firstByte + ", " + e.getMessage(), e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return batch.build().toArray();
    }
}
