package io.github.xmlsort.internal.event;

import java.util.Arrays;

/** A list of positions that grows on demand, and whose objects are reused. */
final class Positions {
  private Position[] all = {};

  Position at(int index) {
    if (index >= all.length) {
      grow(2 * index + 1);
    }
    return all[index];
  }

  private void grow(int length) {
    int old = all.length;
    all = Arrays.copyOf(all, length);
    for (int i = old; i < length; i++) {
      all[i] = new Position();
    }
  }
}
