package io.github.xmlsort.internal.sort;

import java.io.InterruptedIOException;

/** Lets an interrupt stop a long step. The thread's flag stays set. */
final class Interruption {
  private Interruption() {}

  static void check() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
  }
}
