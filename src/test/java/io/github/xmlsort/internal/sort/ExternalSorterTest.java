package io.github.xmlsort.internal.sort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.sort.Lists.Entry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ExternalSorterTest {
  @Test
  void agreesWithAPlainSortAndGivesAllMemoryBack() throws IOException {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      long budget = 1024L << random.nextInt(13);
      KeyComparator order = seed % 3 == 0 ? Lists.LONGEST_FIRST : null;
      try (Workspace workspace = new FakeStorage().workspace(budget, 1 + seed % 2)) {
        ExternalSorter sorter = workspace.newSorter(order);
        for (int list = 0; list < 3; list++) {
          int count = random.nextInt(1 << random.nextInt(13));
          int longestPayload = random.nextInt(1 << random.nextInt(10));
          Lists.check(sorter, Lists.random(random, count, longestPayload), order, "seed " + seed);
          sorter.clear();
        }
        sorter.close();
        assertThat(workspace.memory.available())
            .as("seed %d", seed)
            .isEqualTo(workspace.sizes.shared);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void mergesInSeveralPassesWithinTheBudgetAndReusesTheDisk(int threads) throws IOException {
    List<Entry> entries = Lists.random(new Random(1), 30_000, 500);
    FakeStorage storage = new FakeStorage();
    try (Workspace workspace = storage.workspace(20 << 10, threads)) {
      Lists.check(workspace.newSorter(null), entries, null, "20 KB");
      assertThat(storage.written).isGreaterThan(3 * size(entries));
      assertThat((long) storage.length).isLessThan(2 * size(entries));
      assertThat(workspace.memory.peak()).isLessThanOrEqualTo(20 << 10);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void callsAComparatorOnTheCallersThreadAlone(int threads) throws IOException {
    Thread caller = Thread.currentThread();
    KeyComparator order =
        (a, i, m, b, j, n) -> {
          if (!Thread.currentThread().equals(caller)) {
            throw new AssertionError("called on " + Thread.currentThread());
          }
          return Lists.UNSIGNED.compare(b, j, n, a, i, m);
        };
    // Enough runs that some are merged while entries still arrive.
    List<Entry> entries = Lists.random(new Random(2), 20_000, 4);
    FakeStorage storage = new FakeStorage();
    try (Workspace workspace = storage.workspace(1024, threads)) {
      Lists.check(workspace.newSorter(order), entries, order, "1 KB");
      assertThat(storage.written).isGreaterThan(3 * size(entries));
      assertThat(workspace.memory.peak()).isLessThanOrEqualTo(1024);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {8 << 20, 5L << 30, Long.MAX_VALUE})
  void touchesNoDiskWhileTheListFits(long budget) throws IOException {
    List<Entry> entries = Lists.random(new Random(3), 24_000, 500);
    assertThat(size(entries)).isGreaterThan(6_000_000);
    FakeStorage storage = new FakeStorage();
    try (Workspace workspace = storage.workspace(budget, 2)) {
      Lists.check(workspace.newSorter(null), entries, null, "in memory");
      assertThat(storage.calls).isZero();
    }
  }

  @Test
  void sortsOrderedReversedAndEqualKeysWithALongSharedStart() throws IOException {
    List<Entry> ascending = new ArrayList<>();
    List<Entry> equal = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      Bytes payload = new Bytes();
      payload.write(Integer.toString(i));
      // Each key is the start of the next, which takes the most rounds of prefixes.
      ascending.add(new Entry(Lists.bytes(new byte[100 + i]), payload));
      equal.add(new Entry(Lists.bytes(new byte[100]), payload));
    }
    List<Entry> descending = new ArrayList<>(ascending);
    Collections.reverse(descending);
    for (long budget : new long[] {256 << 10, 64 << 20}) {
      try (Workspace workspace = new FakeStorage().workspace(budget, 2)) {
        Lists.check(workspace.newSorter(null), ascending, null, "ascending");
        Lists.check(workspace.newSorter(null), descending, null, "descending");
        Lists.check(workspace.newSorter(null), equal, null, "equal");
      }
    }
  }

  @Test
  void holdsOnePayloadLargerThanTheBudgetAtATime() throws IOException {
    Random random = new Random(4);
    List<Entry> entries = Lists.random(random, 2000, 40);
    for (int i = 0; i < entries.size(); i += 50) {
      entries.set(i, new Entry(entries.get(i).key(), Lists.bytes(Lists.noise(random, 200_000))));
    }
    try (Workspace workspace = new FakeStorage().workspace(32 << 10, 2)) {
      Lists.check(workspace.newSorter(null), entries, null, "large payloads");
      assertThat(workspace.memory.peak()).isBetween(200_000L, 200_000L + (32 << 10));
    }
  }

  @Test
  void mergesKeysLargerThanTheBudgetTwoAtATime() throws IOException {
    Random random = new Random(5);
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      Bytes key = Lists.bytes(new byte[100_000]);
      key.write(random.nextInt(8));
      entries.add(new Entry(key, Lists.bytes(Lists.noise(random, 4))));
    }
    try (Workspace workspace = new FakeStorage().workspace(32 << 10, 1)) {
      Lists.check(workspace.newSorter(null), entries, null, "large keys");
      // The two keys, and the winner's again beside its payload.
      assertThat(workspace.memory.peak()).isLessThan(300_000 + (32 << 10));
    }
  }

  @Test
  void canBeClearedUnreadOrHalfRead() throws IOException {
    Random random = new Random(6);
    FakeStorage storage = new FakeStorage();
    List<Entry> entries = Lists.random(random, 3000, 200);
    try (Workspace workspace = storage.workspace(128 << 10, 2)) {
      ExternalSorter sorter = workspace.newSorter(null);
      for (int round = 0; round < 20; round++) {
        Lists.addAll(sorter, entries);
        if (round % 2 == 0) {
          assertThat(sorter.sorted().next()).isTrue();
        }
        sorter.clear();
      }
      Lists.check(sorter, entries, null, "after clearing");
      assertThat((long) storage.length).isLessThan(2 * size(entries));
    }
  }

  @Test
  void refusesEntriesUntilCleared() throws IOException {
    try (Workspace workspace = new FakeStorage().workspace(1024, 1)) {
      ExternalSorter sorter = workspace.newSorter(null);
      assertThat(sorter.sorted().next()).isFalse();
      assertThatIllegalStateException().isThrownBy(() -> sorter.add(new Bytes(), new Bytes()));
    }
  }

  private static long size(List<Entry> entries) {
    return entries.stream()
        .mapToLong(e -> EntryFormat.HEADER + e.key().length() + e.payload().length())
        .sum();
  }
}
