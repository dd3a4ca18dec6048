package io.github.xmlsort;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.command.cluster.ClusterSort.Request;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.spark.SparkCluster;
import io.github.xmlsort.internal.spark.SparkCluster.StageListener;
import io.github.xmlsort.report.Report;
import io.github.xmlsort.report.XmlSortException;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Sorts on Apache Spark, with the result that an {@link XmlSorter} gives on one machine. Immutable
 * and thread-safe.
 *
 * <pre>{@code
 * SparkSorter.of(() -> XmlSorter.of("page", "title"))
 *     .sort(spark, List.of("hdfs:///dump/*.xml.bz2"), "hdfs:///sorted.xml");
 * }</pre>
 */
public final class SparkSorter {
  /** Makes the sorter. It is called on the driver and on each executor, and must agree on all. */
  @FunctionalInterface
  public interface Factory extends Serializable {
    /** {@return a sorter with the rules, and with the settings for each task} */
    XmlSorter create();
  }

  private final Factory factory;
  private final long splitSize;
  private final boolean parts;

  private SparkSorter(Factory factory, long splitSize, boolean parts) {
    this.factory = factory;
    this.splitSize = splitSize;
    this.parts = parts;
  }

  /**
   * Makes a sorter that writes one file, with splits of 128 MB.
   *
   * @param factory gives the rules and settings; only its listener on the driver hears warnings
   * @return the sorter
   */
  public static SparkSorter of(Factory factory) {
    return new SparkSorter(requireNonNull(factory), Request.DEFAULT_SPLIT_SIZE, false);
  }

  /**
   * Sets how much of a file one task reads.
   *
   * @param bytes one or more
   * @return a changed copy
   */
  public SparkSorter withSplitSize(long bytes) {
    if (bytes < 1) {
      throw new UsageException("the split size must be at least 1, not " + bytes);
    }
    return new SparkSorter(factory, bytes, parts);
  }

  /**
   * Makes the output a folder of well-formed documents, which many tasks write at once.
   *
   * @param on whether it is
   * @return a changed copy
   */
  public SparkSorter withParts(boolean on) {
    return new SparkSorter(factory, splitSize, on);
  }

  /**
   * Sorts one file, or makes one sorted document of several as {@code xmlsort merge --sort} does.
   *
   * @param spark stays open
   * @param in Hadoop paths or globs
   * @param out a Hadoop path, whose suffix picks the compression; after a failure it is as it was
   * @return what was found
   * @throws XmlSortException if an input is wrong, reading or writing fails, or Spark gives up
   */
  public Report sort(JavaSparkContext spark, List<String> in, String out) throws XmlSortException {
    if (in.isEmpty()) {
      throw new UsageException("there are no files to sort");
    }
    Factory travelling = factory; // the recipe must not take this object along
    Request.Recipe recipe = () -> travelling.create().plainProcessor();
    Request request = new Request(recipe, List.copyOf(in), out, splitSize, parts);
    Diagnostics found = SparkCluster.sort(spark, request, StageListener.DEAF);
    found.tell(recipe.processor().settings().listener());
    return found;
  }
}
