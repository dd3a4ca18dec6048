package io.github.xmlsort.internal.io;

/** Something must be held in one array, and is larger than Java allows an array to be. */
public final class TooLargeError extends OutOfMemoryError {
  private static final long serialVersionUID = 1;

  public TooLargeError(String what) {
    super(what);
  }
}
