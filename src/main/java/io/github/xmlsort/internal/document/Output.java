package io.github.xmlsort.internal.document;

import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.compress.Compression;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * The destination of a run: a file, a stream, the input file itself, or nowhere. It is opened only
 * after the input, because the result is written in the input's encoding.
 */
@FunctionalInterface
public interface Output {
  /** An opened output, which takes UTF-8. Closing it without a commit leaves any file as it was. */
  interface Writer extends ByteSink, Closeable {
    /** Makes the result final. A file is not touched if it already holds that result. */
    void commit(boolean changed) throws IOException;
  }

  Writer open(Document document, boolean useThread) throws IOException;

  static Output nowhere() {
    return (document, useThread) ->
        new Writer() {
          @Override
          public void write(byte[] bytes, int offset, int length) {}

          @Override
          public void commit(boolean changed) {}

          @Override
          public void close() {}
        };
  }

  /** The stream is flushed but not closed. The name is for messages. */
  static Output to(OutputStream stream, String name) {
    return (document, useThread) ->
        new StreamOutput(document.decoded().encoder(stream), name, useThread);
  }

  /** As {@link #to(OutputStream, String)}, for text about a document, which stays UTF-8. */
  static Output textTo(OutputStream stream, String name) {
    return (document, useThread) -> new StreamOutput(stream, name, useThread);
  }

  /** As {@link #to(Path)}, for text about a document, which stays UTF-8 and never replaces it. */
  static Output textTo(Path file) {
    return (document, useThread) -> FileOutput.textTo(file, document, useThread);
  }

  /** The file's suffix decides its compression. It may be the input. */
  static Output to(Path file) {
    return (document, useThread) -> FileOutput.to(file, document, useThread);
  }

  /** Returns the compression that a file's suffix asks for. That of an archive is refused. */
  static Compression compressionOf(Path file) throws IOException {
    try {
      return Compression.ofSuffix(file.toString());
    } catch (IOException e) {
      throw Failures.writing(file.toString(), e);
    }
  }

  /** The input file is replaced, and keeps its compression. */
  static Output inPlace() {
    return FileOutput::inPlace;
  }
}
