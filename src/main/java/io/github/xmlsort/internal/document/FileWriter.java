package io.github.xmlsort.internal.document;

import io.github.xmlsort.internal.compress.Compression;
import io.github.xmlsort.internal.error.Failures;
import io.github.xmlsort.internal.file.AtomicFileWriter;
import io.github.xmlsort.internal.file.BufferedOutput;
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
  private @Nullable AtomicFileWriter replacement;
  private @Nullable OutputStream stream;

  /** Why the input cannot be replaced, which is no error as long as it needs no change. */
  private volatile @Nullable IOException obstacle;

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
    if (obstacle != null && document.isChanged()) {
      throwIfObstructed();
    }
    buffer.write(bytes, offset, length);
  }

  @Override
  public void commit(boolean changed) throws IOException {
    if (isInput && !changed && compression == document.decoded().compression()) {
      return;
    }
    buffer.flush();
    throwIfObstructed();
    stream().close();
    document.close(); // Windows refuses to rename over a file that is open
    if (!replacement().sameAsTarget()) {
      replacement().commit(isInput ? document.stamp() : null);
    }
  }

  @Override
  public void close() throws IOException {
    buffer.close();
    closeReplacement();
  }

  private void throwIfObstructed() throws IOException {
    IOException found = obstacle;
    if (found != null) {
      throw found;
    }
  }

  private synchronized void closeReplacement() throws IOException {
    if (replacement != null) {
      replacement.close();
    }
  }

  private synchronized AtomicFileWriter replacement() throws IOException {
    if (replacement == null) {
      replacement = AtomicFileWriter.of(target);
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

  /**
   * Opens the target at the first write, which a small file that is sorted already never reaches. A
   * large one does, so a read-only file or folder, or a full disk, is only noted here.
   */
  private final class Deferred extends OutputStream {
    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        if (obstacle == null) {
          stream().write(bytes, offset, length);
        }
      } catch (IOException e) {
        if (!isInput) {
          throw e;
        }
        obstacle = e;
      }
    }
  }
}
