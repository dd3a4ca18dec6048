package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.document.Processor;
import java.io.Serializable;
import java.util.List;

/**
 * What a run is asked to do.
 *
 * @param inputs Hadoop paths or globs
 * @param parts whether the output is a folder of documents
 */
public record Request(
    Recipe recipe, List<String> inputs, String output, long splitSize, boolean parts) {
  public static final long DEFAULT_SPLIT_SIZE = 128L << 20;

  /** Makes the rules and settings anew on each machine, since they may hold a user's code. */
  public interface Recipe extends Serializable {
    Processor processor();
  }
}
