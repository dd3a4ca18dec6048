package io.github.xmlsort.internal.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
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
 * shutdown hook exists only while such a file does, so that it pins no class loader.
 *
 * <p>A caller's shutdown hook may run a sort, or wait for one, so our hook must not delete the
 * files itself. It leaves them to {@link java.io.File#deleteOnExit}, which acts after all hooks
 * have ended. That keeps every name for good, and is therefore used only once shutdown has begun.
 */
public final class TemporaryFiles {
  private static final Set<Path> LIVE = new HashSet<>();

  private static @Nullable Thread hook;
  private static boolean shuttingDown;
  private static boolean abandoned;

  private TemporaryFiles() {}

  /** Creates a file that must not exist yet. */
  static synchronized FileChannel create(Path file, FileAttribute<?>... attributes)
      throws IOException {
    addHook();
    try {
      if (shuttingDown) {
        deleteAfterHooks(file);
      }
      requireNotAbandoned();
      Set<OpenOption> options = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
      FileChannel channel = FileChannel.open(file, options, attributes);
      LIVE.add(file);
      return channel;
    } finally {
      removeHookIfIdle();
    }
  }

  static synchronized void rename(Path file, Path target) throws IOException {
    requireNotAbandoned();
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

  /**
   * Removes all the files now and refuses new ones, for a program whose threads go on starting
   * files until it halts. Each file is either renamed whole or removed.
   */
  public static synchronized void abandonAll() {
    abandoned = true;
    for (Path file : LIVE) {
      deleteQuietly(file);
    }
  }

  private static void addHook() {
    if (hook == null && !shuttingDown) {
      Thread cleaner = new Thread(new Cleaner(), "xmlsort-cleanup");
      try {
        Runtime.getRuntime().addShutdownHook(cleaner);
        hook = cleaner;
      } catch (IllegalStateException shutdownHasBegun) {
        shuttingDown = true;
      }
    }
  }

  private static void removeHookIfIdle() {
    if (hook != null && LIVE.isEmpty()) {
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException shutdownHasBegun) {
        shuttingDown = true;
      }
      hook = null;
    }
  }

  private static void requireNotAbandoned() throws IOException {
    if (abandoned) {
      throw new InterruptedIOException("the program is being stopped");
    }
  }

  /** Returns false for a file on another file system, which the JDK cannot delete at exit. */
  private static boolean deleteAfterHooks(Path file) {
    if (!file.getFileSystem().equals(FileSystems.getDefault())) {
      return false;
    }
    try {
      file.toFile().deleteOnExit();
    } catch (IllegalStateException | LinkageError hooksHaveEnded) {
      abandonAll();
    }
    return true;
  }

  private static void deleteQuietly(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException ignored) {
      // There is nobody left to tell, and the other files must still go.
    }
  }

  private static synchronized void beginShutdown() {
    shuttingDown = true;
    for (Path file : LIVE) {
      if (!deleteAfterHooks(file)) {
        deleteQuietly(file);
      }
    }
  }

  private static final class Cleaner implements Runnable {
    @Override
    public void run() {
      beginShutdown();
    }
  }
}
