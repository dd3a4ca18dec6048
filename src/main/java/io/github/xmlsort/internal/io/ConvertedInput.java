package io.github.xmlsort.internal.io;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * The base of the streams that decompress or transcode another, one batch at a time. When a batch
 * fails half way, the bytes before the failure are delivered first, so that the error gets the line
 * at which the input went wrong.
 */
public abstract class ConvertedInput extends InputStream {
  public static final int BATCH_SIZE = 64 << 10;

  private final Bytes batch = new Bytes();
  private int position;
  private boolean ended;
  private @Nullable IOException failure;

  /** Appends some more bytes, perhaps none, and returns false if no more will follow. */
  protected abstract boolean convert(Bytes into) throws IOException;

  @Override
  public final int read() throws IOException {
    return hasMore() ? batch.array()[position++] & 0xFF : -1;
  }

  @Override
  public final int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (!hasMore()) {
      return -1;
    }
    int count = Math.min(length, batch.length() - position);
    System.arraycopy(batch.array(), position, into, offset, count);
    position += count;
    return count;
  }

  private boolean hasMore() throws IOException {
    while (position == batch.length()) {
      if (failure != null) {
        throw failure;
      }
      if (ended) {
        return false;
      }
      batch.clear();
      position = 0;
      try {
        ended = !convert(batch);
      } catch (IOException e) {
        failure = e;
      }
    }
    return true;
  }
}
