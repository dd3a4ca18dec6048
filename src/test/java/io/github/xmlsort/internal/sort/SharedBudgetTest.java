package io.github.xmlsort.internal.sort;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.sort.Lists.Entry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SharedBudgetTest {
  @Test
  void sortersFilledInTurnsAndReadIntoOthersStayWithinTheBudget() throws IOException {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      long budget = 8192L << random.nextInt(7);
      try (Workspace workspace = new FakeStorage().workspace(budget, 1 + seed % 2)) {
        List<Entry> entries = Lists.random(random, 3000, 200);
        List<ExternalSorter> sorters = new ArrayList<>();
        List<List<Entry>> lists = new ArrayList<>();
        for (int i = random.nextInt(8); i >= 0; i--) {
          sorters.add(workspace.newSorter(null));
          lists.add(new ArrayList<>());
        }
        for (Entry entry : entries) {
          int which = random.nextInt(1 + random.nextInt(sorters.size()));
          sorters.get(which).add(entry.key(), entry.payload());
          lists.get(which).add(entry);
        }
        for (int i = 0; i < sorters.size(); i++) {
          pourOn(workspace, sorters.get(i), lists.get(i), "seed " + seed);
        }
        assertThat(workspace.memory.peak()).as("seed %d", seed).isLessThanOrEqualTo(budget);
        assertThat(workspace.memory.available()).isEqualTo(workspace.sizes.shared);
      }
    }
  }

  /** Reads a sorter into a second one and a spool, whose need of memory makes the first spill. */
  private static void pourOn(
      Workspace workspace, ExternalSorter sorter, List<Entry> list, String what)
      throws IOException {
    try (sorter;
        ExternalSorter second = workspace.newSorter(Lists.LONGEST_FIRST);
        Spool spool = workspace.newSpool()) {
      List<Entry> expected = Lists.plainSort(list, null);
      Entries sorted = sorter.sorted();
      for (Entry entry : expected) {
        assertThat(sorted.next()).as(what).isTrue();
        spool.write(sorted.array(), sorted.payloadOffset(), sorted.payloadLength());
        second.add(entry.key(), entry.payload());
        assertThat(Lists.isAt(sorted, entry)).as(what).isTrue();
      }
      assertThat(sorted.next()).as(what).isFalse();
      Lists.checkOutput(second.sorted(), Lists.plainSort(expected, Lists.LONGEST_FIRST), what);
      for (Entry entry : expected) {
        Bytes payload = new Bytes();
        spool.transferTo(payload, entry.payload().length());
        assertThat(payload.contentEquals(entry.payload())).as(what).isTrue();
      }
    }
  }

  @Test
  void theLargeHolderSpillsSoThatShortListsNeedNoDisk() throws IOException {
    Random random = new Random(1);
    FakeStorage storage = new FakeStorage();
    try (Workspace workspace = storage.workspace(256 << 10, 1)) {
      Spool large = workspace.newSpool();
      large.write(new byte[1 << 20], 0, 1 << 20);
      long before = storage.written;
      ExternalSorter small = workspace.newSorter(null);
      for (int i = 0; i < 2000; i++) {
        Lists.check(small, Lists.random(random, 10, 200), null, "short list");
        small.clear();
      }
      assertThat(storage.written - before).isLessThanOrEqualTo(workspace.sizes.page);
    }
  }

  @Test
  void thousandsOfOpenListsDoNotMakeALongOneWriteScraps() throws IOException {
    Random random = new Random(2);
    FakeStorage storage = new FakeStorage();
    List<Entry> few = Lists.random(random, 3, 20);
    try (Workspace workspace = storage.workspace(128 << 10, 2)) {
      List<ExternalSorter> open = new ArrayList<>();
      for (int i = 0; i < 2000; i++) {
        open.add(workspace.newSorter(null));
        Lists.addAll(open.get(i), few);
      }
      int before = storage.calls;
      try (ExternalSorter sorter = workspace.newSorter(null)) {
        Lists.check(sorter, Lists.random(random, 20_000, 200), null, "long list");
      }
      assertThat(storage.calls - before).isLessThan(5000);
      for (ExternalSorter sorter : open) {
        Lists.checkOutput(sorter.sorted(), Lists.plainSort(few, null), "open list");
        sorter.close();
      }
      assertThat(workspace.memory.peak()).isLessThanOrEqualTo(128 << 10);
    }
  }

  @Test
  void aSmallDocumentTakesNoThreadFileOrLargeBuffer() throws IOException {
    FakeStorage storage = new FakeStorage();
    try (Workspace workspace = storage.workspace(256 << 20, 2)) {
      Lists.check(workspace.newSorter(null), Lists.random(new Random(3), 100, 400), null, "small");
      workspace.newSpool().writeNumber(1);
      assertThat(workspace.memory.peak() - workspace.sizes.reserve).isLessThan(64 << 10);
      assertThat(storage.calls).isZero();
      assertThat(WorkspaceFailureTest.spillThreads()).isEmpty();
    }
  }
}
