package io.github.xmlsort.internal.document;

import io.github.xmlsort.internal.io.BufferedOutput;
import io.github.xmlsort.internal.io.Failures;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;

/** Writes a document to a caller's stream. */
final class StreamOutput implements Output.Writer {
  private final String name;
  private final BufferedOutput buffer;

  StreamOutput(OutputStream stream, String name, boolean useThread) {
    this.name = name;
    this.buffer = new BufferedOutput(stream, useThread);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      buffer.write(bytes, offset, length);
    } catch (IOException e) {
      throw named(e);
    }
  }

  @Override
  public void commit(boolean changed) throws IOException {
    try {
      buffer.flush();
    } catch (IOException e) {
      throw named(e);
    }
  }

  @Override
  public void close() {
    buffer.close();
  }

  private IOException named(IOException e) {
    return e instanceof InterruptedIOException ? e : Failures.writing(name, e);
  }
}
