package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;

/** Maps keys to ranks. One thread fills it; after that any number may read it. */
interface RankTable {
  /** The rank of a key that is not in the table. It is higher than any other. */
  long ABSENT = Long.MAX_VALUE;

  /** One thread's access to the table. */
  interface View {
    long rankOf(Bytes key);

    /** Gives the key this rank unless it has a lower one, and returns the one that it has then. */
    long add(Bytes key, long rank);
  }

  View newView();

  /** Returns how much of the heap it takes. */
  long bytes();
}
