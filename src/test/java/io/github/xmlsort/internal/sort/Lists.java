package io.github.xmlsort.internal.sort;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.io.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Random lists of entries, and the plain sort that the real one is held to. */
final class Lists {
  static final KeyComparator UNSIGNED =
      (a, i, m, b, j, n) -> Arrays.compareUnsigned(a, i, i + m, b, j, j + n);

  /** Unlike byte order, and with many ties between different keys. */
  static final KeyComparator LONGEST_FIRST = (a, i, m, b, j, n) -> Integer.compare(n, m);

  private static final byte[] EDGE_BYTES = {0, -1, 8, 127, -128, 1};

  record Entry(Bytes key, Bytes payload) {}

  private Lists() {}

  static Bytes bytes(byte[] content) {
    Bytes bytes = new Bytes();
    bytes.write(content, 0, content.length);
    return bytes;
  }

  static byte[] noise(Random random, int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return bytes;
  }

  /** Keys from a small alphabet after a shared start, so that they tie at every depth. */
  static List<Entry> random(Random random, int count, int longestPayload) {
    byte[] start = noise(random, random.nextBoolean() ? 0 : random.nextInt(30));
    int alphabet = 1 + random.nextInt(EDGE_BYTES.length);
    int longestRest = random.nextInt(24);
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Bytes key = bytes(start);
      for (int left = random.nextInt(longestRest + 1); left > 0; left--) {
        key.write(EDGE_BYTES[random.nextInt(alphabet)]);
      }
      entries.add(new Entry(key, bytes(noise(random, random.nextInt(longestPayload + 1)))));
    }
    return entries;
  }

  static void addAll(ExternalSorter sorter, List<Entry> entries) throws IOException {
    for (Entry entry : entries) {
      sorter.add(entry.key(), entry.payload());
    }
  }

  static List<Entry> plainSort(List<Entry> entries, KeyComparator order) {
    KeyComparator by = order == null ? UNSIGNED : order;
    List<Entry> sorted = new ArrayList<>(entries);
    sorted.sort(
        (a, b) ->
            by.compare(a.key().array(), 0, a.key().length(), b.key().array(), 0, b.key().length()));
    return sorted;
  }

  static boolean isAt(Entries entries, Entry entry) {
    return holds(entries.array(), entries.keyOffset(), entries.keyLength(), entry.key())
        && holds(
            entries.array(), entries.payloadOffset(), entries.payloadLength(), entry.payload());
  }

  /** Adds the entries, and checks what comes out. */
  static void check(ExternalSorter sorter, List<Entry> entries, KeyComparator order, String what)
      throws IOException {
    addAll(sorter, entries);
    checkOutput(sorter.sorted(), plainSort(entries, order), what);
  }

  static void checkOutput(Entries actual, List<Entry> expected, String what) throws IOException {
    int right = 0;
    while (right < expected.size() && actual.next() && isAt(actual, expected.get(right))) {
      right++;
    }
    assertThat(right).as("right entries, %s", what).isEqualTo(expected.size());
    assertThat(actual.next()).as("an entry too many, %s", what).isFalse();
    assertThat(actual.next()).as("an entry after the end, %s", what).isFalse();
  }

  private static boolean holds(byte[] array, int offset, int length, Bytes expected) {
    return Arrays.equals(array, offset, offset + length, expected.array(), 0, expected.length());
  }
}
