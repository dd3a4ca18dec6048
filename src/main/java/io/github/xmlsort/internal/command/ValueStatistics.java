package io.github.xmlsort.internal.command;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.ValueProbe;
import java.util.Arrays;

/** What is remembered of the values at one path, in a fixed amount of memory. */
final class ValueStatistics {
  /** The most bytes of a value that are looked at. A value of this length counts as text. */
  static final int MAX_LENGTH = 200;

  /** How many of the first values show whether they vary. */
  private static final int COMPARED = 64;

  /** What all the values are, with the words that a key needs for it. */
  enum Type {
    TEXT(""),
    NUMBER(",num"),
    DATE(",date");

    final String keyWords;

    Type(String keyWords) {
      this.keyWords = keyWords;
    }
  }

  private final int[] hashes = new int[COMPARED];
  private String sample = "";
  private long count;
  private long totalLength;
  private boolean allNumbers = true;
  private boolean allDates = true;

  void add(Bytes value, ValueProbe probe) {
    if (count < COMPARED) {
      String text = value.toString().strip();
      hashes[(int) count] = text.hashCode();
      sample = count == 0 ? text : sample;
    }
    count++;
    totalLength += value.length();
    boolean whole = value.length() < MAX_LENGTH;
    allNumbers = allNumbers && whole && probe.isNumber(value);
    allDates = allDates && whole && probe.isDate(value);
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** Numbers such as 2024 are dates too, and sort the same as either. */
  Type type() {
    return allNumbers ? Type.NUMBER : allDates ? Type.DATE : Type.TEXT;
  }

  String sample() {
    return sample;
  }

  double meanLength() {
    return (double) totalLength / count;
  }

  /** Returns 0 if the first values are all the same, and 1 if they all differ. */
  double variety() {
    int known = (int) Math.min(count, COMPARED);
    return (Arrays.stream(hashes, 0, known).distinct().count() - 1.0) / Math.max(1, known - 1);
  }
}
