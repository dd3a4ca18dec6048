package io.github.xmlsort.internal.sort;

import java.io.IOException;

/** A memory consumer: it holds part of the budget, and can be told to move that to disk. */
abstract class Spillable {
  /** How many bytes repeated calls of {@link #spill} would free. */
  abstract long spillable();

  /**
   * Frees some of what is spillable, on the caller's thread, while the background threads are idle.
   * It must not ask for memory to be reclaimed.
   */
  abstract void spill() throws IOException;

  /** Frees all memory and disk space. */
  abstract void discard();
}
