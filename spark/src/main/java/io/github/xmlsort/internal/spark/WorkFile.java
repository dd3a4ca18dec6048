package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.io.BulkStreams;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Failures;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** A file in the work folder that is being written. It is whole once it has been closed. */
final class WorkFile extends BulkStreams.Out implements ByteSink {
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
