package io.github.xmlsort.internal.io;

import java.io.IOException;

/** Somewhere to put bytes. The array is the caller's again once the call returns. */
public interface ByteSink {
  ByteSink DISCARD = (bytes, offset, length) -> {};

  void write(byte[] bytes, int offset, int length) throws IOException;

  default void write(Bytes bytes) throws IOException {
    write(bytes.array(), 0, bytes.length());
  }
}
