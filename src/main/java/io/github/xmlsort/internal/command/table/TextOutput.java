package io.github.xmlsort.internal.command.table;

import io.github.xmlsort.internal.compress.Compression;
import io.github.xmlsort.internal.concurrent.BufferedOutput;
import io.github.xmlsort.internal.document.Document;
import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.file.AtomicFileWriter;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Writes text about a document. It stays UTF-8, whatever the document's encoding. */
public final class TextOutput implements Output.Writer {
  private final OutputStream stream;
  private final BufferedOutput buffer;
  private final @Nullable AtomicFileWriter replacement;

  private TextOutput(
      OutputStream stream, @Nullable AtomicFileWriter replacement, boolean useThread) {
    this.stream = stream;
    this.buffer = new BufferedOutput(stream, useThread);
    this.replacement = replacement;
  }

  /** The stream is flushed but not closed. */
  public static Output to(OutputStream stream) {
    return (document, useThread) -> new TextOutput(stream, null, useThread);
  }

  /** The file is replaced all at once or not at all. Its suffix decides its compression. */
  public static Output to(Path file) {
    return (document, useThread) -> open(file, document, useThread);
  }

  private static TextOutput open(Path file, Document document, boolean useThread)
      throws IOException {
    Path source = document.input().file();
    if (source != null && Files.isRegularFile(file) && Files.isSameFile(source, file)) {
      throw new XmlSortException(
          new Place(file.toString(), 0, 0),
          "this is the input, and what would replace it is not XML; name another file with -o");
    }
    Compression compression = Output.compressionOf(file);
    AtomicFileWriter replacement = AtomicFileWriter.of(file);
    try {
      OutputStream stream = compression.compress(replacement.stream(), document.codecWorkers());
      return new TextOutput(stream, replacement, useThread);
    } catch (IOException | RuntimeException | Error e) {
      replacement.close();
      throw e;
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    buffer.write(bytes, offset, length);
  }

  @Override
  public void commit(boolean changed) throws IOException {
    buffer.flush();
    if (replacement != null) {
      stream.close();
      if (!replacement.sameAsTarget()) {
        replacement.commit();
      }
    }
  }

  @Override
  public void close() throws IOException {
    buffer.close();
    if (replacement != null) {
      replacement.close();
    }
  }
}
