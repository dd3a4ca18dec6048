package io.github.xmlsort.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A buffered stream whose next bytes can be examined without consuming them, for example to detect
 * a format. If the source fails during a look ahead, the failure is thrown only once the bytes
 * before it have been read. It takes no locks, and never closes its source.
 */
public final class Lookahead extends InputStream {
  private final InputStream source;
  private byte[] buffer;
  private int position;
  private int limit;
  private boolean ended;
  private @Nullable IOException failure;

  public Lookahead(InputStream source, int capacity) {
    this.source = source;
    this.buffer = new byte[capacity];
  }

  /** The unread bytes are in {@code [position(), limit())}. {@link #fill} may move them. */
  public byte[] array() {
    return buffer;
  }

  public int position() {
    return position;
  }

  public int limit() {
    return limit;
  }

  public void moveTo(int newPosition) {
    position = newPosition;
  }

  /** Whether more was asked of the source than it had. */
  public boolean ended() {
    return ended;
  }

  /** Buffers at least one more byte, or returns false if the source has ended or failed. */
  public boolean fill() {
    if (ended || failure != null) {
      return false;
    }
    makeRoom();
    try {
      int count;
      do {
        count = source.read(buffer, limit, buffer.length - limit);
      } while (count == 0);
      ended = count < 0;
      limit += Math.max(count, 0);
      return !ended;
    } catch (IOException e) {
      failure = e;
      return false;
    }
  }

  /** Returns the byte so far ahead without consuming it, or -1 if there is none. */
  public int peek(int distance) {
    while (available() <= distance) {
      if (!fill()) {
        return -1;
      }
    }
    return buffer[position + distance] & 0xFF;
  }

  public boolean startsWith(int... bytes) {
    for (int i = 0; i < bytes.length; i++) {
      if (peek(i) != bytes[i]) {
        return false;
      }
    }
    return true;
  }

  /** Throws the failure that stopped {@link #fill}, if one did. */
  public void throwIfFailed() throws IOException {
    if (failure != null) {
      throw failure;
    }
  }

  @Override
  public int available() {
    return limit - position;
  }

  @Override
  public int read() throws IOException {
    if (position == limit && !fill()) {
      throwIfFailed();
      return -1;
    }
    return buffer[position++] & 0xFF;
  }

  /** Once the buffer is empty, this reads straight into the caller's array. */
  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (position < limit || length == 0) {
      int count = Math.min(length, available());
      System.arraycopy(buffer, position, into, offset, count);
      position += count;
      return count;
    }
    throwIfFailed();
    try {
      int count = ended ? -1 : source.read(into, offset, length);
      ended = count < 0;
      return count;
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  private void makeRoom() {
    if (position > 0) {
      System.arraycopy(buffer, position, buffer, 0, available());
      limit -= position;
      position = 0;
    } else if (limit == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * limit);
    }
  }
}
