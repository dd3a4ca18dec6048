package io.github.xmlsort.internal.sort;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.io.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MergeTest {
  private static final KeyComparator DESCENDING =
      (a, aAt, aLength, b, bAt, bLength) ->
          Arrays.compareUnsigned(b, bAt, bAt + bLength, a, aAt, aAt + aLength);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void mergesQueuesAndOtherMergesStably(boolean descending) throws IOException {
    Random random = new Random(1);
    KeyComparator order = descending ? DESCENDING : null;
    Comparator<Map.Entry<String, String>> byKey =
        Map.Entry.comparingByKey(
            descending ? Comparator.<String>reverseOrder() : Comparator.<String>naturalOrder());
    for (int round = 0; round < 200; round++) {
      List<Map.Entry<String, String>> expected = new ArrayList<>();
      List<Entries> inputs = new ArrayList<>();
      for (int left = 1 + random.nextInt(9); left > 0; left--) {
        List<Map.Entry<String, String>> entries = randomEntries(random, expected.size());
        entries.sort(byKey);
        expected.addAll(entries);
        inputs.add(queueOf(entries));
        if (random.nextInt(4) == 0) {
          inputs = new ArrayList<>(List.of(new Merge(inputs, order)));
        }
      }
      expected.sort(byKey);
      assertThat(read(new Merge(inputs, order))).as("round " + round).isEqualTo(expected);
    }
  }

  /** The keys often tie, and often differ only after the bytes that a merge caches. */
  private static List<Map.Entry<String, String>> randomEntries(Random random, int firstNumber) {
    List<Map.Entry<String, String>> entries = new ArrayList<>();
    for (int left = random.nextInt(12); left > 0; left--) {
      String key = "a".repeat(random.nextInt(18)) + "b".repeat(random.nextInt(2));
      entries.add(Map.entry(key, String.valueOf(firstNumber + left)));
    }
    return entries;
  }

  private static Entries queueOf(List<Map.Entry<String, String>> entries) {
    EntryQueue queue = new EntryQueue();
    entries.forEach(entry -> queue.add(Bytes.of(entry.getKey()), Bytes.of(entry.getValue())));
    return queue;
  }

  private static List<Map.Entry<String, String>> read(Entries from) throws IOException {
    List<Map.Entry<String, String>> entries = new ArrayList<>();
    while (from.next()) {
      entries.add(
          Map.entry(
              new String(from.array(), from.keyOffset(), from.keyLength(), UTF_8),
              new String(from.array(), from.payloadOffset(), from.payloadLength(), UTF_8)));
    }
    return entries;
  }
}
