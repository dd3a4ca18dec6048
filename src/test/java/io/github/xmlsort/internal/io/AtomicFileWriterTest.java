package io.github.xmlsort.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.xmlsort.internal.io.AtomicFileWriter.FaultInjector;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
@DisabledOnOs(OS.WINDOWS)
class AtomicFileWriterTest {
  private static final byte[] NEW = "new".getBytes(UTF_8);

  @TempDir Path folder;

  @Test
  void createsNothingBeforeTheFirstWriteAndLeavesNothingWithoutACommit() throws IOException {
    Path target = oldFile();
    AtomicFileWriter replacement = AtomicFileWriter.of(target);
    assertThat(replacement.isRegularFile()).isTrue();
    assertThat(files()).containsExactly(target);
    replacement.stream().write(NEW);
    replacement.stream().close();
    assertThat(files()).hasSize(2);
    replacement.close();
    assertThatThrownBy(() -> replacement.stream().write(NEW)).hasMessageContaining("closed");
    assertThatThrownBy(replacement::commit).hasMessageContaining("closed");
    assertThat(files()).containsExactly(target);
    assertThat(target).hasContent("old");
  }

  @Test
  void aFailureAtAnyCallLeavesTheOldFileAndNoOther() throws IOException {
    Path target = oldFile();
    List<String> calls = new ArrayList<>();
    replaceWith(target, calls::add);
    assertThat(target).hasContent("newnew");
    assertThat(calls).containsSubsequence("create", "write", "sync", "stamp", "rename");

    for (int n = 1; n <= calls.size(); n++) {
      Files.writeString(target, "old");
      AtomicInteger left = new AtomicInteger(n);
      FaultInjector faults =
          call -> {
            if (left.decrementAndGet() == 0) {
              throw new IOException("No space left on device");
            }
          };
      assertThatThrownBy(() -> replaceWith(target, faults))
          .isInstanceOf(XmlSortException.class)
          .hasMessage(target + ": cannot write: No space left on device");
      assertThat(target).hasContent("old");
      assertThat(files()).containsExactly(target);
    }
  }

  @Test
  void nothingIsCommittedAfterAFailedWrite() throws IOException {
    Path target = oldFile();
    FaultInjector faults =
        call -> {
          if (call.equals("write")) {
            throw new IOException("Input/output error");
          }
        };
    try (AtomicFileWriter replacement = AtomicFileWriter.of(target, faults)) {
      assertThatThrownBy(() -> replacement.stream().write(NEW)).isInstanceOf(IOException.class);
      assertThatThrownBy(replacement::commit).hasMessageContaining("Input/output error");
    }
    assertThat(target).hasContent("old");
  }

  @Test
  void aChangeDuringTheSyncIsNotOverwritten() throws IOException {
    Path target = oldFile();
    FaultInjector editor =
        call -> {
          if (call.equals("sync")) {
            Files.writeString(target, "edited");
          }
        };
    assertThatThrownBy(() -> replaceWith(target, editor)).hasMessageContaining("changed while");
    assertThat(target).hasContent("edited");
    assertThat(files()).containsExactly(target);
  }

  @Test
  void aStampSeesANewTimeAnotherFileAndRemoval() throws IOException {
    FileTime time = FileTime.fromMillis(1_000_000);
    Path target = Files.setLastModifiedTime(oldFile(), time);
    Path twin = Files.setLastModifiedTime(Files.writeString(folder.resolve("twin"), "odd"), time);
    FileStamp stamp = FileStamp.of(target);
    stamp.requireUnchanged();
    Files.setLastModifiedTime(target, FileTime.fromMillis(2_000_000));
    assertThatThrownBy(stamp::requireUnchanged).hasMessageContaining("changed");
    Files.move(twin, target, StandardCopyOption.REPLACE_EXISTING);
    assertThatThrownBy(stamp::requireUnchanged).hasMessageContaining("changed");
    Files.delete(target);
    assertThatThrownBy(stamp::requireUnchanged).hasMessageContaining("changed");
  }

  @Test
  void keepsTheModeAndShowsNothingMeanwhile() throws IOException {
    Path target = oldFile();
    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rwxrw----"));
    try (AtomicFileWriter replacement = AtomicFileWriter.of(target)) {
      replacement.stream().write(NEW);
      assertThat(files()).map(AtomicFileWriterTest::mode).contains("rw-------");
      replacement.commit();
    }
    assertThat(mode(target)).isEqualTo("rwxrw----");
  }

  @Test
  void keepsOwnerAndGroupWhereAllowed() throws IOException {
    Path target = oldFile();
    assumeTrue(Files.getAttribute(target, "unix:uid").equals(0), "only root may give files away");
    Files.setAttribute(target, "unix:uid", 1234);
    Files.setAttribute(target, "unix:gid", 5678);
    replace(target);
    assertThat(Files.readAttributes(target, "unix:uid,gid"))
        .isEqualTo(Map.of("uid", 1234, "gid", 5678));
  }

  @Test
  void refusesAReadOnlyFile() throws IOException {
    Path target = oldFile();
    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("r--r--r--"));
    assumeFalse(Files.isWritable(target), "root may write any file");
    assertThatThrownBy(() -> AtomicFileWriter.of(target)).hasMessageContaining("read-only");
  }

  @Test
  void refusesANewFileInAReadOnlyFolderAtOnce() throws IOException {
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("r-x------"));
    assumeFalse(Files.isWritable(folder), "root may write in any folder");
    assertThatThrownBy(() -> AtomicFileWriter.of(folder.resolve("a")))
        .hasMessageContaining("permission denied to create");
  }

  @Test
  void aNewFileFollowsTheUmaskAndMayBeEmptyOrHaveTheLongestName() throws IOException {
    Path target = folder.resolve("n".repeat(255));
    try (AtomicFileWriter replacement = AtomicFileWriter.of(target)) {
      assertThat(replacement.sameAsTarget()).isFalse();
      replacement.commit();
    }
    assertThat(target).isEmptyFile();
    assertThat(mode(target)).isEqualTo(mode(oldFile()));
  }

  @Test
  void writesThroughLinksThatMayDangle() throws IOException {
    Path inner = Files.createDirectories(folder.resolve("a/b"));
    Files.createSymbolicLink(inner.resolve("link"), Path.of("../file"));
    Files.createSymbolicLink(folder.resolve("short"), inner);
    Path link = Files.createSymbolicLink(folder.resolve("first"), Path.of("short/link"));
    replace(link);
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("a/file")).hasContent("new");
  }

  @Test
  void refusesImpossibleTargetsAtOnce() throws IOException {
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    Path belowAFile = oldFile().resolve("a");
    assertThatThrownBy(() -> AtomicFileWriter.of(loop)).hasMessageEndingWith("form a loop");
    assertThatThrownBy(() -> AtomicFileWriter.of(folder))
        .hasMessageEndingWith("a folder, not a file");
    assertThatThrownBy(() -> AtomicFileWriter.of(belowAFile)).isInstanceOf(XmlSortException.class);
    assertThatThrownBy(() -> AtomicFileWriter.of(folder.resolve("absent/a")))
        .hasMessageEndingWith("absent does not exist");
  }

  @ParameterizedTest
  @CsvSource({"old, true", "odd, false", "ol, false", "older, false", "'', false"})
  void comparesWithTheTarget(String content, boolean same) throws IOException {
    try (AtomicFileWriter replacement = AtomicFileWriter.of(oldFile())) {
      replacement.stream().write(content.getBytes(UTF_8));
      assertThat(replacement.sameAsTarget()).isEqualTo(same);
    }
  }

  @Test
  void writesStraightIntoANamedPipe() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    Process reader = new ProcessBuilder("cat", pipe.toString()).start();
    try (AtomicFileWriter replacement = AtomicFileWriter.of(pipe)) {
      assertThat(replacement.isRegularFile()).isFalse();
      replacement.stream().write(NEW);
      replacement.commit();
      assertThat(reader.getInputStream()).hasContent("new");
    } finally {
      reader.destroy();
    }
    assertThat(Files.isRegularFile(pipe)).isFalse();
  }

  @Test
  void descriptorsThatLeadToAFileKeepWhatTheShellWrites() throws Exception {
    String script =
        "{ printf '<'; \"$@\" /dev/stdout; printf '>'; } > out; \"$@\" /dev/fd/7 7>> out";
    Process shell = startChild("sh", "-c", script, "sh");
    shell.getOutputStream().close();
    assertThat(shell.waitFor()).isZero();
    assertThat(folder.resolve("out")).hasContent("<new>new");
  }

  @Test
  void terminationRemovesTheTemporaryFile() throws Exception {
    Path target = oldFile();
    Process child = startChild("sh", "-c", "exec \"$@\" old.xml", "sh");
    try {
      while (files().size() < 2 && child.isAlive()) {
        Thread.sleep(10);
      }
      // Process.destroy would also close the child's input, and so let it commit.
      child.toHandle().destroy();
      assertThat(child.waitFor()).isEqualTo(128 + 15);
    } finally {
      child.destroyForcibly();
    }
    assertThat(files()).containsExactly(target);
    assertThat(target).hasContent("old");
  }

  /** Writes to the file that it is given, and commits when its input ends. */
  static final class Child {
    private Child() {}

    public static void main(String[] args) throws IOException {
      try (AtomicFileWriter replacement = AtomicFileWriter.of(Path.of(args[0]))) {
        replacement.stream().write("new".getBytes(UTF_8));
        System.in.transferTo(OutputStream.nullOutputStream());
        replacement.commit();
      }
    }
  }

  private Process startChild(String... shell) throws IOException {
    List<String> command = new ArrayList<>(List.of(shell));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Child.class.getName()));
    return new ProcessBuilder(command).directory(folder.toFile()).start();
  }

  private static void replace(Path target) throws IOException {
    try (AtomicFileWriter replacement = AtomicFileWriter.of(target)) {
      replacement.stream().write(NEW);
      replacement.commit();
    }
  }

  private static void replaceWith(Path target, FaultInjector faults) throws IOException {
    FileStamp stamp = FileStamp.of(target);
    try (AtomicFileWriter replacement = AtomicFileWriter.of(target, faults)) {
      replacement.stream().write(NEW);
      replacement.stream().write(NEW);
      if (!replacement.sameAsTarget()) {
        replacement.commit(stamp);
      }
    }
  }

  private Path oldFile() throws IOException {
    return Files.writeString(folder.resolve("old.xml"), "old");
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  private static String mode(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }
}
