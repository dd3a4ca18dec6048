package io.github.xmlsort.internal.sort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpoolTest {
  @Test
  void spoolsThatShareABudgetGiveBackWhatWasWritten() throws IOException {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      long budget = 1024L << random.nextInt(10);
      try (Workspace workspace = new FakeStorage().workspace(budget, 1)) {
        Checked[] spools = new Checked[1 + random.nextInt(30)];
        Arrays.setAll(spools, i -> new Checked(workspace.newSpool(), new ArrayDeque<>()));
        for (int step = 0; step < 2000; step++) {
          spools[random.nextInt(spools.length)].step(random, "seed " + seed);
        }
        assertThat(workspace.memory.peak()).as("seed %d", seed).isLessThanOrEqualTo(budget);
      }
    }
  }

  @Test
  void aQueueThatStaysShortNeverTouchesTheDisk() throws IOException {
    FakeStorage storage = new FakeStorage();
    try (Workspace workspace = storage.workspace(1024, 1)) {
      Spool spool = workspace.newSpool();
      spool.writeNumber(0);
      long sum = 0;
      for (int i = 1; i <= 100_000; i++) {
        spool.writeNumber(i);
        sum += spool.readNumber();
      }
      assertThat(sum).isEqualTo(4_999_950_000L);
      assertThat(storage.calls).isZero();
    }
  }

  @Test
  void aLongLivedQueueReusesItsDiskSpace() throws IOException {
    FakeStorage storage = new FakeStorage();
    try (Workspace workspace = storage.workspace(4096, 1)) {
      Spool spool = workspace.newSpool();
      spool.write(new byte[50_000], 0, 50_000);
      for (int i = 0; i < 2000; i++) {
        spool.write(new byte[1000], 0, 1000);
        spool.transferTo(ByteSink.DISCARD, 1000);
      }
      assertThat(storage.written).isGreaterThan(1_000_000);
      assertThat(storage.length).isLessThan(70_000);
    }
  }

  @Test
  void poursIntoAnotherSpoolOfTheSameWorkspace() throws IOException {
    byte[] content = Lists.noise(new Random(1), 100_000);
    try (Workspace workspace = new FakeStorage().workspace(1024, 1)) {
      Spool first = workspace.newSpool();
      Spool second = workspace.newSpool();
      first.write(Lists.bytes(content));
      first.transferTo(second, content.length);
      byte[] read = new byte[content.length];
      second.read(read, 0, read.length);
      assertThat(read).isEqualTo(content);
      assertThatIllegalStateException().isThrownBy(second::readNumber);
    }
  }

  /** A spool beside a plain queue of the numbers and arrays in it. */
  private record Checked(Spool spool, ArrayDeque<Object> expected) {
    void step(Random random, String what) throws IOException {
      int choice = random.nextInt(100);
      if (choice == 0) {
        spool.clear();
        expected.clear();
      } else if (choice < 25) {
        long number = random.nextLong() >>> random.nextInt(64);
        spool.writeNumber(number);
        expected.add(number);
      } else if (choice < 55 || expected.isEmpty()) {
        byte[] bytes = Lists.noise(random, 1 + random.nextInt(1 << random.nextInt(14)));
        spool.write(bytes, 0, bytes.length);
        expected.add(bytes);
      } else if (expected.peek() instanceof byte[] bytes) {
        long before = spool.size();
        Bytes read = new Bytes();
        spool.transferTo(read, bytes.length);
        assertThat(Arrays.copyOf(read.array(), read.length())).as(what).isEqualTo(expected.poll());
        assertThat(spool.size()).as(what).isEqualTo(before - bytes.length);
      } else {
        assertThat(spool.readNumber()).as(what).isEqualTo(expected.poll());
      }
      assertThat(spool.isEmpty()).as(what).isEqualTo(expected.isEmpty());
    }
  }
}
