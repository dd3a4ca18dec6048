package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * The files that all machines see: the inputs, and a work folder beside the output. Each attempt at
 * a task writes to new names there, and only what Spark returns to the driver is ever read. So a
 * retried or speculative task needs no coordination, and no rename.
 */
record Store(SerializableConfiguration hadoop, String workFolder) implements Serializable {
  /** Takes a name as a user writes it. Hadoop would see a scheme in {@code 12:30.xml}. */
  static Path pathOf(String name) {
    return name.matches("[A-Za-z][\\w+.-]*:/.*") ? new Path(name) : new Path(null, null, name);
  }

  /** Local files need no checksums beside them, which Hadoop would write. */
  static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
    FileSystem files = path.getFileSystem(hadoop);
    return files instanceof LocalFileSystem local ? local.getRawFileSystem() : files;
  }

  /** Returns the file on this machine, or null if the qualified path is on another file system. */
  static java.nio.file.@Nullable Path local(Path path) {
    URI uri = path.toUri();
    return "file".equals(uri.getScheme()) ? java.nio.file.Path.of(uri.getPath()) : null;
  }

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

  FileSystem fileSystem(Path path) throws IOException {
    return fileSystem(path, hadoop.value());
  }

  /** Opens a file at an offset. */
  InputStream open(String file, long offset) throws IOException {
    Path path = new Path(file);
    java.nio.file.Path local = local(path);
    if (local != null) {
      return Channels.newInputStream(FileChannel.open(local).position(offset));
    }
    FSDataInputStream in = fileSystem(path).open(path);
    try {
      in.seek(offset);
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Creates a file with a new name in the work folder. */
  WorkFile create(String kind) throws IOException {
    Path path = new Path(workFolder, kind + "-" + UUID.randomUUID());
    java.nio.file.Path local = local(path);
    try {
      // Without its native library, Hadoop would start a chmod process for each local file.
      return new WorkFile(
          path.toString(),
          local == null ? fileSystem(path).create(path, false) : Files.newOutputStream(local));
    } catch (IOException e) {
      String hint = local == null ? "" : "; on a cluster, every machine must see this folder";
      throw new XmlSortException(
          new Place(workFolder, 0, 0), "cannot write: " + reason(e) + hint, e);
    }
  }
}
