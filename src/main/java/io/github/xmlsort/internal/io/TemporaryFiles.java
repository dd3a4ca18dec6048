package io.github.xmlsort.internal.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps track of temporary files that have a name, and removes them if the JVM is told to stop. The
 * shutdown hook exists only while such a file does, so that it pins no class loader. One lock
 * covers creating, renaming and the hook: a file is either renamed whole or removed.
 */
final class TemporaryFiles {
  private static final Set<Path> LIVE = new HashSet<>();

  private static @Nullable Thread hook;
  private static boolean stopping;

  private TemporaryFiles() {}

  /** Creates a file that must not exist yet. */
  static synchronized FileChannel create(Path file, FileAttribute<?>... attributes)
      throws IOException {
    addHook();
    try {
      Set<OpenOption> options = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
      FileChannel channel = FileChannel.open(file, options, attributes);
      LIVE.add(file);
      return channel;
    } finally {
      removeHookIfIdle();
    }
  }

  static synchronized void rename(Path file, Path target) throws IOException {
    if (stopping) {
      throw stopped();
    }
    Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
    LIVE.remove(file);
    removeHookIfIdle();
  }

  /** Removes the file, unless it has been renamed. */
  static synchronized void delete(Path file) throws IOException {
    if (LIVE.contains(file)) {
      Files.deleteIfExists(file);
      LIVE.remove(file);
      removeHookIfIdle();
    }
  }

  private static void addHook() throws IOException {
    if (hook == null && !stopping) {
      Thread cleaner = new Thread(new Cleaner(), "xmlsort-cleanup");
      try {
        Runtime.getRuntime().addShutdownHook(cleaner);
        hook = cleaner;
      } catch (IllegalStateException shutdownHasBegun) {
        stopping = true;
      }
    }
    if (stopping) {
      throw stopped();
    }
  }

  private static void removeHookIfIdle() {
    if (hook != null && LIVE.isEmpty()) {
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException shutdownHasBegun) {
        stopping = true;
      }
      hook = null;
    }
  }

  private static IOException stopped() {
    return new InterruptedIOException("the program is being stopped");
  }

  private static synchronized void deleteAll() {
    stopping = true;
    for (Path file : LIVE) {
      try {
        Files.deleteIfExists(file);
      } catch (IOException ignored) {
        // There is nobody left to tell, and the other files must still go.
      }
    }
  }

  private static final class Cleaner implements Runnable {
    @Override
    public void run() {
      deleteAll();
    }
  }
}
