/** Tensors that live on the executors of Apache Spark. {@link io.easap.spark.SparkReader} makes them. */
@NullMarked
package io.easap.spark;

import org.jspecify.annotations.NullMarked;
