package io.github.xmlsort.internal.io;

import java.io.IOException;

/**
 * A receiver of bytes, like an {@code OutputStream} with only one method. It must copy what it
 * wants to keep, since the caller reuses the array once the call returns.
 */
public interface ByteSink {
  ByteSink DISCARD = (bytes, offset, length) -> {};

  void write(byte[] bytes, int offset, int length) throws IOException;

  default void write(Bytes bytes) throws IOException {
    write(bytes.array(), 0, bytes.length());
  }
}
