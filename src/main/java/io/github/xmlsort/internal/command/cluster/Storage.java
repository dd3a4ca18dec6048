package io.github.xmlsort.internal.command.cluster;

import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file system that all machines of a cluster can see, such as HDFS or an object store. A file is
 * named by its fully qualified path, such as {@code hdfs://host/dump/a.xml}.
 */
public interface Storage extends Serializable {
  /**
   * An input as the driver found it.
   *
   * @param name what messages call it
   */
  record InputFile(String name, String path, long length, long modified) implements Serializable {
    Place place() {
      return new Place(name, 0, 0);
    }
  }

  /** A whole file that holds one consecutive piece of a longer text. */
  record Extent(String file, long length) implements Serializable {}

  /**
   * The output, and the work folder beside it, which closing deletes. No task touches the output:
   * the driver moves finished work files there as the last step, so a failure leaves it as it was.
   */
  interface Target extends Closeable {
    String workFolder();

    /** Tells whether files can be joined without copying them. */
    boolean canConcatenate() throws IOException;

    /**
     * Returns the joined file, or null if the store refuses, as HDFS does in an encryption zone.
     */
    @Nullable String concatenate(List<Extent> written);

    void commitFile(String written) throws XmlSortException;

    /** Makes the output a folder of these files, each with a name that ends in the suffix. */
    void commitFolder(List<Extent> written, String suffix) throws XmlSortException;
  }

  /** Returns the files that these paths or globs name. Those of one glob come in order of name. */
  List<InputFile> findAll(List<String> arguments) throws XmlSortException;

  /** Tells whether the file still has the length and the time that it was found with. */
  boolean isUnchanged(InputFile file) throws IOException;

  /** Makes the work folder. It refuses an output that could not be replaced, before any work. */
  Target openTarget(String name, boolean isFolder) throws IOException;

  InputStream open(String file, long offset) throws IOException;

  OutputStream create(String file) throws IOException;

  /** Returns the file's path on this machine, or null if it is on another file system. */
  @Nullable Path localPath(String file);

  /** Words a failure of Hadoop's or Spark's, whose message may hold a whole stack trace. */
  static String reason(Throwable failure) {
    return failure instanceof FileNotFoundException
        ? "no such file or folder"
        : Failures.reason(failure)
            .lines()
            .findFirst()
            .orElse("")
            .replaceAll("\\b(\\w+\\.)+\\w+(Exception|Error): ", "");
  }
}
