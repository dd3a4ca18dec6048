package io.github.xmlsort.internal.project;

import io.github.xmlsort.internal.io.BulkStreams;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/** Keeps the start of a stream that cannot be read twice. */
final class CapturingInput extends BulkStreams.In {
  private final InputStream in;
  private final int limit;
  private final ByteArrayOutputStream kept = new ByteArrayOutputStream();

  CapturingInput(InputStream in, int limit) {
    this.in = in;
    this.limit = limit;
  }

  /** Returns what has been read, up to the limit. */
  byte[] bytes() {
    return kept.toByteArray();
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = in.read(into, offset, length);
    if (count > 0) {
      kept.write(into, offset, Math.min(count, limit - kept.size()));
    }
    return count;
  }
}
