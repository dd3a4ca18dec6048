package io.github.xmlsort.internal.document;

import io.github.xmlsort.internal.io.BufferedOutput;
import io.github.xmlsort.internal.io.Compression;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Replacement;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Writes a document to a file, which it replaces all at once or not at all. */
final class FileWriter implements Output.Writer {
  private final Path target;
  private final Compression compression;
  private final Document document;
  private final boolean isInput;
  private final BufferedOutput buffer;
  private @Nullable Replacement replacement;
  private @Nullable OutputStream stream;

  private FileWriter(
      Path target, Compression compression, Document document, boolean isInput, boolean useThread) {
    this.target = target;
    this.compression = compression;
    this.document = document;
    this.isInput = isInput;
    this.buffer = new BufferedOutput(new Deferred(), useThread);
  }

  static FileWriter to(Path target, Document document, boolean useThread) throws IOException {
    Path source = document.input().file();
    boolean isInput =
        source != null && Files.isRegularFile(target) && Files.isSameFile(source, target);
    Compression compression = Compression.ofSuffix(target.toString());
    FileWriter writer = new FileWriter(target, compression, document, isInput, useThread);
    if (!isInput) {
      writer.replacement(); // refuses a wrong target before the work, not after it
    }
    return writer;
  }

  static FileWriter inPlace(Document document, boolean useThread) throws IOException {
    Path file = document.input().file();
    if (file == null || document.stamp() == null) {
      throw new XmlSortException(
          document.input().place(), "only a regular file can be sorted in place; use -o instead");
    }
    return new FileWriter(file, document.decoded().compression(), document, true, useThread);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    buffer.write(bytes, offset, length);
  }

  @Override
  public void commit(boolean changed) throws IOException {
    if (isInput && !changed && compression == document.decoded().compression()) {
      return;
    }
    buffer.flush();
    stream().close();
    if (!replacement().sameAsTarget()) {
      replacement().commit(isInput ? document.stamp() : null);
    }
  }

  @Override
  public void close() throws IOException {
    buffer.close();
    closeReplacement();
  }

  private synchronized void closeReplacement() throws IOException {
    if (replacement != null) {
      replacement.close();
    }
  }

  private synchronized Replacement replacement() throws IOException {
    if (replacement == null) {
      replacement = Replacement.of(target);
    }
    return replacement;
  }

  private OutputStream stream() throws IOException {
    try {
      if (stream == null) {
        stream = document.decoded().encoder(compression.compress(replacement().stream()));
      }
      return stream;
    } catch (IOException e) {
      throw Failures.writing(target.toString(), e);
    }
  }

  /** A small file that is sorted already never gets this far, so it may even be read-only. */
  private final class Deferred extends OutputStream {
    @Override
    public void write(int value) throws IOException {
      stream().write(value);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      stream().write(bytes, offset, length);
    }
  }
}
