package io.github.xmlsort.internal.sort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.github.xmlsort.internal.io.Bytes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class PartMergeTest {
  @Test
  void partsGiveWhatAPlainSortDoesWithinTheBudget() throws IOException {
    int inParts = 0;
    for (int seed = 0; seed < 60; seed++) {
      var random = new Random(seed);
      long budget = (1L << 20) + random.nextInt(2 << 20);
      var storage = new FakeStorage();
      try (Workspace workspace = storage.workspace(budget, 3 + random.nextInt(4))) {
        ExternalSorter sorter = workspace.newSorter(null);
        for (int list = 0; list < 2; list++) {
          List<Lists.Entry> entries = Lists.random(random, random.nextInt(12_000), 400);
          List<Lists.Entry> expected = Lists.plainSort(entries, null);
          Lists.addAll(sorter, seed % 5 == 0 ? expected : entries);
          PartMerge parts = sorter.sortedInParts(null);
          inParts += parts == null ? 0 : 1;
          Lists.checkOutput(parts == null ? sorter.sorted() : parts, expected, "seed " + seed);
          sorter.clear();
        }
        assertThat(workspace.memory.peak()).isLessThanOrEqualTo(budget);
      }
      assertThat(storage.isOpen).isFalse();
    }
    assertThat(inParts).isGreaterThan(60);
  }

  @Test
  void equalKeysAreCutIntoPartsTooAndKeepTheirOrder() throws IOException {
    try (Workspace workspace = new FakeStorage().workspace(2 << 20, 3)) {
      ExternalSorter sorter = workspace.newSorter(null);
      var expected = new Bytes();
      for (int i = 0; i < 20_000; i++) {
        sorter.add(Bytes.of("same"), Bytes.of(i + "x".repeat(150)));
        expected.write(", " + i + "x".repeat(150));
      }
      PartMerge parts = sorter.sortedInParts(Bytes.of(", "));
      var joined = new Bytes();
      int count = 0;
      for (; parts.nextPart(); count++) {
        joined.write(parts.joined());
      }

      assertThat(joined.contentEquals(expected)).isTrue();
      assertThat(count).isGreaterThan(10);
    }
  }

  @Test
  void aFailedReadInAPartReachesTheCallerAndLeavesNoThread() throws IOException {
    var storage = new FakeStorage();
    var broken = new AtomicBoolean();
    SpillStorage.Opener opener = folder -> new FailingReads(storage.open(folder), broken);
    try (Workspace workspace = new Workspace(2 << 20, Path.of("spill"), 3, opener)) {
      ExternalSorter sorter = workspace.newSorter(null);
      Lists.addAll(sorter, Lists.random(new Random(1), 20_000, 400));
      PartMerge parts = sorter.sortedInParts(null);
      parts.nextPart();
      broken.set(true);

      assertThatIOException()
          .isThrownBy(
              () -> {
                while (parts.nextPart()) {}
              })
          .withMessageContaining("cannot read a spill file");
    }
    assertThat(storage.isOpen).isFalse();
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().equals("xmlsort-merge"));
  }

  /** Fails only on the threads that merge parts. */
  private record FailingReads(SpillStorage real, AtomicBoolean broken) implements SpillStorage {
    @Override
    public void write(long position, byte[] bytes, int offset, int length) throws IOException {
      real.write(position, bytes, offset, length);
    }

    @Override
    public void read(long position, byte[] into, int offset, int length) throws IOException {
      if (broken.get() && Thread.currentThread().getName().equals("xmlsort-merge")) {
        throw new IOException("Input/output error");
      }
      real.read(position, into, offset, length);
    }

    @Override
    public void close() throws IOException {
      real.close();
    }
  }
}
