package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.sort.KeyComparator;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows the keys of a list as they go by, and compares each with the one before it. That shows
 * whether the list is in order, and which records are repeats.
 */
public final class KeySequence {
  private final @Nullable KeyComparator comparator;
  private final Bytes previous = new Bytes();
  private boolean started;
  private boolean hasKeeper;

  /** The identities among the records with the latest key. */
  private Set<String> identities = new HashSet<>();

  public KeySequence(KeyOrder order) {
    this.comparator = order.comparator();
  }

  public void restart() {
    started = false;
    previous.release();
  }

  /** Returns the sign of this key against the one before it. The first key counts as larger. */
  public int next(byte[] key, int offset, int length) {
    int sign = started ? compareToPrevious(key, offset, length) : 1;
    started = true;
    if (sign != 0) {
      hasKeeper = false;
      identities = identities.isEmpty() ? identities : new HashSet<>();
      previous.clear();
      previous.write(key, offset, length);
    }
    return sign;
  }

  /** Returns the key that the next will be compared with, or null if that will be the first. */
  public @Nullable Bytes latest() {
    return started ? previous : null;
  }

  public int next(Bytes key) {
    return next(key.array(), 0, key.length());
  }

  /**
   * Tells whether the record just passed to {@link #next} repeats an earlier one with its key and
   * identity. Ask only about droppable records: "n/a" and "0" are equal only by default, so neither
   * repeats the other.
   */
  public boolean isRepeat(String identity) {
    if (!identity.isEmpty()) {
      return !identities.add(identity);
    }
    boolean repeat = hasKeeper;
    hasKeeper = true;
    return repeat;
  }

  /** As {@link #next}, but does not move on. There must have been a key. */
  public int compareToPrevious(byte[] key, int offset, int length) {
    return comparator == null
        ? Arrays.compareUnsigned(
            key, offset, offset + length, previous.array(), 0, previous.length())
        : comparator.compare(key, offset, length, previous.array(), 0, previous.length());
  }
}
