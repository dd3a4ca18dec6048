package io.github.xmlsort.internal.command.cluster;

import io.github.xmlsort.internal.command.cluster.Storage.InputFile;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.BulkStreams;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Lookahead;
import io.github.xmlsort.internal.io.compress.Archive;
import io.github.xmlsort.internal.xml.parse.TapeReader;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/**
 * A task's access to the {@link Storage}: the inputs, and the work folder of this sort. Each
 * attempt at a task writes files with new names, and only those that it returns to the driver are
 * ever read. So a task that is retried, or run twice at once, needs no coordination and no rename.
 */
record Store(Storage storage, Cluster.Executor executor, String workFolder)
    implements Serializable {
  private static final int MAGIC_SIZE = 16;

  /** What is done with an open document. */
  interface Use<R> {
    R of(Document document) throws IOException;
  }

  /** Spark does not interrupt a task that it no longer needs, so long loops call this. */
  void stopIfCancelled() throws InterruptedIOException {
    if (executor.isCancelled()) {
      throw new InterruptedIOException("interrupted");
    }
  }

  /** Creates a file with a new name in the work folder. */
  WorkFile create(String kind) throws IOException {
    String path = workFolder + "/" + kind + "-" + UUID.randomUUID();
    try {
      return new WorkFile(path, storage.create(path));
    } catch (IOException e) {
      String hint =
          storage.localPath(path) == null
              ? ""
              : "; on a cluster, every machine must see this folder";
      throw new XmlSortException(
          new Place(workFolder, 0, 0), "cannot write: " + Storage.reason(e) + hint, e);
    }
  }

  /** Opens an input as xmlsort does on one machine, whatever its compression and encoding. */
  <R> R openDocument(InputFile file, SortContext context, Use<R> use) throws IOException {
    Path local = storage.localPath(file.path());
    if (local != null) {
      return open(Input.of(local, file.name()), context, use);
    }
    try (InputStream raw = Text.of(file).in(this).open(0, Long.MAX_VALUE)) {
      Lookahead start = new Lookahead(raw, MAGIC_SIZE);
      if (Archive.detect(start) == null) {
        return open(Input.of(start, file.name()), context, use);
      }
      // An archive is read from its end, which its library can do only in a local file.
      Path copy = Files.createTempFile(context.settings().spillFolder(), "xmlsort-", "");
      try {
        Files.copy(start, copy, StandardCopyOption.REPLACE_EXISTING);
        return open(Input.of(copy, file.name()), context, use);
      } finally {
        Files.deleteIfExists(copy);
      }
    }
  }

  private static <R> R open(Input input, SortContext context, Use<R> use) throws IOException {
    try (Document document = Document.open(input, context, TapeReader.BLOCK_SIZE)) {
      return use.of(document);
    }
  }

  /** A file in the work folder that is being written. It is whole once it has been closed. */
  static final class WorkFile extends BulkStreams.Out implements ByteSink {
    private static final int BUFFER_SIZE = 128 << 10;

    private final String path;
    private final OutputStream out;
    private long length;

    WorkFile(String path, OutputStream out) {
      this.path = path;
      this.out = new BufferedOutputStream(out, BUFFER_SIZE);
    }

    String path() {
      return path;
    }

    long length() {
      return length;
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
      try {
        out.write(bytes, offset, count);
        length += count;
      } catch (IOException e) {
        throw Failures.writing(path, e);
      }
    }

    @Override
    public void close() throws IOException {
      try {
        out.close();
      } catch (IOException e) {
        throw Failures.writing(path, e);
      }
    }
  }
}
