package io.github.xmlsort.internal.input;

import io.github.xmlsort.internal.io.BulkStreams;
import io.github.xmlsort.internal.io.Bytes;
import java.io.IOException;
import java.io.OutputStream;

/** Takes UTF-8, split anywhere, and writes it in a document's own encoding. */
final class TranscodedOutput extends BulkStreams.Out {
  /** Keeps the buffers small however large a write is. */
  private static final int SLICE = 64 << 10;

  private final OutputStream out;
  private final Codec codec;
  private final Bytes pending = new Bytes();
  private final Bytes encoded = new Bytes();
  private int verbatim;

  /** The first {@code verbatim} bytes are passed on as they are. */
  TranscodedOutput(OutputStream out, Codec codec, int verbatim) {
    this.out = out;
    this.codec = codec;
    this.verbatim = verbatim;
  }

  @Override
  public void write(byte[] utf8, int offset, int length) throws IOException {
    int done = Math.min(verbatim, length);
    if (done > 0) {
      out.write(utf8, offset, done);
      verbatim -= done;
    }
    while (done < length) {
      int count = Math.min(SLICE, length - done);
      pending.write(utf8, offset + done, count);
      encodePending(false);
      done += count;
    }
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    try (out) {
      encodePending(true);
      if (!pending.isEmpty()) {
        throw new IOException("the output ends in the middle of a character");
      }
    }
  }

  private void encodePending(boolean last) throws IOException {
    encoded.clear();
    int used = codec.encode(pending.array(), 0, pending.length(), last, encoded);
    int left = pending.length() - used;
    System.arraycopy(pending.array(), used, pending.array(), 0, left);
    pending.setLength(left);
    if (!encoded.isEmpty()) {
      out.write(encoded.array(), 0, encoded.length());
    }
  }
}
