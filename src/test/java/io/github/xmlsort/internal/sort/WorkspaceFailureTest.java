package io.github.xmlsort.internal.sort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Failure;
import io.github.xmlsort.internal.io.FrontEnd;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.sort.Lists.Entry;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkspaceFailureTest {
  private static final int BUDGET = 16 << 10;
  private static final List<Entry> ENTRIES = Lists.random(new Random(1), 300, 300);
  private static final Path DESCRIPTORS = Path.of("/proc/self/fd");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aFailureAtAnyCallReachesTheCallerWithCauseFolderAndCure(int threads) throws IOException {
    FakeStorage sound = new FakeStorage();
    work(sound.workspace(BUDGET, threads));
    assertThat(sound.calls).isGreaterThan(100);
    for (int call = 1; call <= sound.calls; call++) {
      FakeStorage storage =
          new FakeStorage(
              call,
              () -> {
                throw new IOException("No space left on device");
              });
      assertThatIOException()
          .as("call %d", call)
          .isThrownBy(() -> work(storage.workspace(BUDGET, threads)))
          .withMessageMatching(
              "cannot (create|write|read) a spill file in spill: No space left on device");
      assertThat(storage.isOpen).isFalse();
    }
    assertThat(spillThreads()).isEmpty();
  }

  @Test
  void runningOutOfHeapOnEitherThreadReachesTheCaller() {
    for (int call = 1; call <= 60; call++) {
      FakeStorage storage =
          new FakeStorage(
              call,
              () -> {
                throw new OutOfMemoryError("injected");
              });
      assertThatThrownBy(() -> work(storage.workspace(BUDGET, 2)))
          .isInstanceOf(OutOfMemoryError.class);
      assertThat(storage.isOpen).isFalse();
    }
    assertThat(spillThreads()).isEmpty();
  }

  @Test
  void aComparatorsExceptionReachesTheCaller() {
    for (int failingCall = 1; failingCall < 1500; failingCall += 37) {
      int[] callsLeft = {failingCall};
      KeyComparator order =
          (a, i, m, b, j, n) -> {
            if (--callsLeft[0] == 0) {
              throw new ArithmeticException("mine");
            }
            return Lists.UNSIGNED.compare(a, i, m, b, j, n);
          };
      try (Workspace workspace = new FakeStorage().workspace(BUDGET, 2)) {
        ExternalSorter sorter = workspace.newSorter(order);
        assertThatThrownBy(() -> Lists.check(sorter, ENTRIES, Lists.UNSIGNED, "failing"))
            .isInstanceOf(ArithmeticException.class);
        sorter.close();
        assertThat(workspace.memory.available()).isEqualTo(workspace.sizes.shared);
      }
    }
  }

  @Test
  void anInterruptAtAnyPointStopsTheWorkAndIsKept() {
    Thread caller = Thread.currentThread();
    for (int call = 1; call <= 200; call += 3) {
      FakeStorage storage = new FakeStorage(call, caller::interrupt);
      Workspace workspace = storage.workspace(BUDGET, 1 + call % 2);
      assertThatThrownBy(() -> work(workspace)).isInstanceOf(InterruptedIOException.class);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(storage.isOpen).isFalse();
    }
  }

  @Test
  void anInterruptAndClosingGetPastAStalledDisk() {
    Thread caller = Thread.currentThread();
    FakeStorage.Fault stall =
        () -> {
          caller.interrupt();
          try {
            if (!Thread.currentThread().equals(caller)) {
              new CountDownLatch(1).await();
            }
          } catch (InterruptedException e) {
            throw new InterruptedIOException();
          }
        };
    for (int call = 1; call <= 30; call++) {
      Workspace workspace = new FakeStorage(call, stall).workspace(BUDGET, 2);
      assertThatThrownBy(() -> work(workspace)).isInstanceOf(InterruptedIOException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(spillThreads()).isEmpty();
  }

  @Test
  void aMissingFolderIsNamed() {
    Path missing = folder.resolve("missing");
    assertThatIOException()
        .isThrownBy(() -> work(new Workspace(BUDGET, missing, 2)))
        .withMessage("cannot create a spill file in %s: no such file or folder", missing)
        .isInstanceOfSatisfying(
            Failure.class,
            e ->
                assertThat(e.hint().in(FrontEnd.COMMAND_LINE))
                    .isEqualTo("; choose another folder with -t"));
  }

  @Test
  void runningOutOfDescriptorsIsNotBlamedOnTheFolder() {
    FakeStorage storage =
        new FakeStorage(
            1,
            () -> {
              throw new IOException("Too many open files");
            });
    assertThatIOException()
        .isThrownBy(() -> work(storage.workspace(BUDGET, 1)))
        .withMessageEndingWith("'ulimit -n'")
        .isInstanceOfSatisfying(Failure.class, e -> assertThat(e.hint()).isSameAs(Hint.NONE));
  }

  @Test
  void leavesNoFileAndClosesTwice() throws IOException {
    Workspace workspace = new Workspace(BUDGET, folder, 2);
    work(workspace);
    workspace.close();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void usesOneUnlinkedFileThatOnlyItsOwnerCanRead() throws IOException {
    assumeTrue(Files.isDirectory(DESCRIPTORS), "needs Linux");
    try (Workspace workspace = new Workspace(BUDGET, folder, 2)) {
      Lists.addAll(workspace.newSorter(null), ENTRIES);
      Lists.addAll(workspace.newSorter(null), ENTRIES);
      assertThat(folder).isEmptyDirectory();
      List<Path> open = openSpillFiles();
      assertThat(open).hasSize(1);
      assertThat(Files.getPosixFilePermissions(open.get(0)))
          .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }
    assertThat(openSpillFiles()).isEmpty();
  }

  static List<Thread> spillThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("xmlsort-spill"))
        .toList();
  }

  /** Sorts in several passes, spools, and closes the workspace. */
  private static void work(Workspace workspace) throws IOException {
    try (workspace;
        ExternalSorter sorter = workspace.newSorter(null);
        Spool spool = workspace.newSpool()) {
      Lists.check(sorter, ENTRIES, null, "with faults");
      spool.write(new byte[2 * BUDGET], 0, 2 * BUDGET);
      spool.transferTo(ByteSink.DISCARD, 2 * BUDGET);
    }
  }

  private List<Path> openSpillFiles() throws IOException {
    List<Path> found = new ArrayList<>();
    try (Stream<Path> descriptors = Files.list(DESCRIPTORS)) {
      for (Path descriptor : descriptors.toList()) {
        try {
          if (Files.readSymbolicLink(descriptor).startsWith(folder.toRealPath())) {
            found.add(descriptor);
          }
        } catch (NoSuchFileException ignored) {
          // Another thread has closed it since the listing.
        }
      }
    }
    return found;
  }
}
