package io.github.xmlsort.internal.engine.list;

/** A cursor that hides the {@link UniqueEntries#mark} at the end of each payload. */
interface Marked {
  /** Returns the length of the payload with its mark, which another sort needs. */
  int markedLength();
}
