package io.github.xmlsort.internal.document;

import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.io.AtomicFileWriter;
import io.github.xmlsort.internal.io.BufferedOutput;
import io.github.xmlsort.internal.io.BulkStreams;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.io.compress.Compression;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Writes a document, or a report about one, to a file. The bytes go to a temporary file that
 * replaces the target atomically on commit, so a failure leaves the old file as it was.
 */
final class FileOutput implements Output.Writer {
  private final Path target;
  private final Compression compression;
  private final Document document;
  private final boolean isInput;
  private final boolean staysUtf8;
  private final BufferedOutput buffer;
  private @Nullable AtomicFileWriter atomicFile;
  private volatile @Nullable OutputStream compressor;
  private @Nullable OutputStream stream;

  /** Why the input cannot be replaced, which is no error as long as it needs no change. */
  private volatile @Nullable IOException deferredFailure;

  private FileOutput(
      Path target,
      Compression compression,
      Document document,
      boolean isInput,
      boolean staysUtf8,
      boolean useThread) {
    this.target = target;
    this.compression = compression;
    this.document = document;
    this.isInput = isInput;
    this.staysUtf8 = staysUtf8;
    this.buffer = new BufferedOutput(new LazyStream(), useThread);
  }

  static FileOutput to(Path target, Document document, boolean useThread) throws IOException {
    if (!isInput(target, document)) {
      return toOther(target, document, false, useThread);
    }
    refuseArchive(document);
    return new FileOutput(target, Output.compressionOf(target), document, true, false, useThread);
  }

  static FileOutput textTo(Path target, Document document, boolean useThread) throws IOException {
    if (isInput(target, document)) {
      throw new XmlSortException(
          new Place(target.toString(), 0, 0),
          "this is the input, and what would replace it is not XML; name another file with -o");
    }
    return toOther(target, document, true, useThread);
  }

  static FileOutput inPlace(Document document, boolean useThread) throws IOException {
    Path file = document.input().file();
    if (file == null || document.stamp() == null) {
      throw Failures.hinted(
          document.input().place(),
          "only a regular file can be sorted in place",
          Hint.of("; use ", Term.OUTPUT, " instead"));
    }
    refuseArchive(document);
    return new FileOutput(file, document.decoded().compression(), document, true, false, useThread);
  }

  private static FileOutput toOther(
      Path target, Document document, boolean staysUtf8, boolean useThread) throws IOException {
    FileOutput writer =
        new FileOutput(target, Output.compressionOf(target), document, false, staysUtf8, useThread);
    writer.atomicFile(); // refuses a wrong target before the work, not after it
    return writer;
  }

  private static boolean isInput(Path target, Document document) throws IOException {
    Path source = document.input().file();
    return source != null && Files.isRegularFile(target) && Files.isSameFile(source, target);
  }

  private static void refuseArchive(Document document) throws IOException {
    if (document.decoded().entry() != null) {
      throw Failures.hinted(
          document.input().place(),
          "an archive is only read, never changed",
          Hint.of("; name another file with ", Term.OUTPUT).orElse("; write to another file"));
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (deferredFailure != null && document.isChanged()) {
      throwDeferredFailure();
    }
    buffer.write(bytes, offset, length);
  }

  @Override
  public void commit(boolean changed) throws IOException {
    if (isInput && !changed && compression == document.decoded().compression()) {
      return;
    }
    buffer.flush();
    throwDeferredFailure();
    stream().close();
    document.close(); // Windows refuses to rename over a file that is open
    if (!atomicFile().sameAsTarget()) {
      atomicFile().commit(isInput ? document.stamp() : null);
    }
  }

  @Override
  public void close() throws IOException {
    buffer.close();
    // Closing it would add a trailer, and in a pipe half a document would look like a whole one.
    Compression.abandon(compressor);
    closeAtomicFile();
  }

  private void throwDeferredFailure() throws IOException {
    IOException found = deferredFailure;
    if (found != null) {
      throw found;
    }
  }

  private synchronized void closeAtomicFile() throws IOException {
    if (atomicFile != null) {
      atomicFile.close();
    }
  }

  private synchronized AtomicFileWriter atomicFile() throws IOException {
    if (atomicFile == null) {
      atomicFile = AtomicFileWriter.of(target);
    }
    return atomicFile;
  }

  private OutputStream stream() throws IOException {
    try {
      if (stream == null) {
        OutputStream file = compression.compress(atomicFile().stream(), document.codecWorkers());
        compressor = file;
        stream = staysUtf8 ? file : document.decoded().encoder(file);
      }
      return stream;
    } catch (IOException e) {
      throw Failures.writing(target.toString(), e);
    }
  }

  /**
   * Opens the target at the first write, which a small file that is sorted already never reaches. A
   * large one does, so when sorting in place, a read-only file or a full disk is not thrown here:
   * it is an error only if the document turns out to need a change.
   */
  private final class LazyStream extends BulkStreams.Out {

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        if (deferredFailure == null) {
          stream().write(bytes, offset, length);
        }
      } catch (IOException e) {
        if (!isInput) {
          throw e;
        }
        deferredFailure = e;
      }
    }
  }
}
