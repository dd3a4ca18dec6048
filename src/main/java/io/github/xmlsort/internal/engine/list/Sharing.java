package io.github.xmlsort.internal.engine.list;

/** How a job's work is shared when several threads each read a range of the document. */
public enum Sharing {
  /** It is not: the job needs one reader for the whole document. */
  NONE,

  /** A range sorts the lists that it has to itself. Of others it passes on keys and bodies. */
  SORTING,

  /** A range checks the lists that it has to itself. Of others it passes on all but the bodies. */
  CHECKING,

  /** All records are passed on, without bodies, and the job takes them on the caller's thread. */
  LISTING,

  /** Only a range of nothing but records of one open list is taken. It passes on their bodies. */
  ROWS;

  /** Tells whether the job's processors share nothing, and so may run on any thread. */
  public boolean hasIndependentLists() {
    return this == SORTING || this == CHECKING;
  }
}
