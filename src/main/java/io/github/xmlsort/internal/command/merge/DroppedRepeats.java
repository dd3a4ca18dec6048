package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.rule.Rule;
import java.util.Arrays;

/**
 * Keeps an input from being removed if it holds the only copy of a record that {@code -u} drops.
 */
final class DroppedRepeats {
  private static final int NONE = -1;

  private final InputFiles files;
  private final boolean keepsLast;

  /** The record that the next is compared with. */
  private final Bytes earlier = new Bytes();

  /** When the last is kept: the input of the record before this one, if that was dropped. */
  private int droppedFrom = NONE;

  /** When the last is kept: the input of the latest dropped record that is unlike its successor. */
  private int unlikeFrom = NONE;

  DroppedRepeats(InputFiles files, Rule.Keep keep) {
    this.files = files;
    this.keepsLast = keep == Rule.Keep.LAST;
  }

  /** Takes each droppable record {@code [start, end)} in order. */
  void add(byte[] array, int start, int end, int input, boolean dropped) {
    boolean differs = !Arrays.equals(array, start, end, earlier.array(), 0, earlier.length());
    if (keepsLast) {
      followToLast(differs, input, dropped);
    } else if (dropped && differs) {
      markLoss(input);
    }
    if (keepsLast || !dropped) {
      earlier.clear();
      earlier.write(array, start, end - start);
    }
  }

  private void followToLast(boolean differs, int input, boolean dropped) {
    if (differs && droppedFrom != NONE) {
      unlikeFrom = droppedFrom;
    }
    droppedFrom = dropped ? input : NONE;
    if (!dropped && unlikeFrom != NONE) {
      markLoss(unlikeFrom);
      unlikeFrom = NONE;
    }
  }

  private void markLoss(int input) {
    files.markLoss(input, "-u dropped a record of this file that differs from the one it kept");
  }
}
