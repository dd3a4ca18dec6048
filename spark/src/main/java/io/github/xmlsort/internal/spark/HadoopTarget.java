package io.github.xmlsort.internal.spark;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.command.cluster.Storage;
import io.github.xmlsort.internal.command.cluster.Storage.Extent;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsAction;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.ShutdownHookManager;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the output on a Hadoop file system. A file on a local disk or on HDFS is replaced by one
 * atomic rename. Otherwise the old output is set aside, and put back if the new one cannot be moved
 * in.
 */
final class HadoopTarget implements Storage.Target {
  /** Tells readers of an object store, where a folder appears file by file, that it is whole. */
  private static final String SUCCESS = "_SUCCESS";

  private static final Pattern OWN_FILE =
      Pattern.compile("\\.?(part-\\d+\\.xml(\\.\\w+)?|" + SUCCESS + ")(\\.crc)?");

  /** After Spark has stopped its tasks, and before Hadoop closes its file systems. */
  private static final int SHUTDOWN_PRIORITY = FileSystem.SHUTDOWN_HOOK_PRIORITY + 1;

  /** Keeps one call to the name node short. */
  private static final int FILES_PER_CONCAT = 500;

  /** An object store copies a file to rename it, and the driver only waits for that. */
  private static final int MOVES_AT_A_TIME = 32;

  private static final FsPermission OWNER_ONLY = new FsPermission("700");

  private final String name;
  private final boolean isFolder;
  private final FileSystem files;
  private final Path path;
  private final Path work;
  private final Runnable cleanUp = this::deleteWorkFolder;

  private HadoopTarget(String name, boolean isFolder, HadoopStorage storage) throws IOException {
    Path given = HadoopStorage.pathOf(name);
    this.name = name;
    this.isFolder = isFolder;
    this.files = storage.fileSystem(given);
    this.path = followLinks(files.makeQualified(given));
    if (path.isRoot()) {
      throw new IOException("it is a folder");
    }
    this.work = new Path(path.getParent(), ".xmlsort-" + UUID.randomUUID());
  }

  /** Refuses a wrong output before the work, not after it, and makes the work folder. */
  static HadoopTarget open(String name, boolean isFolder, HadoopStorage storage)
      throws IOException {
    try {
      HadoopTarget target = new HadoopTarget(name, isFolder, storage);
      target.makeWorkFolder(target.requireReplaceable());
      return target;
    } catch (IOException | IllegalArgumentException e) {
      throw failure(name, e);
    }
  }

  @Override
  public String workFolder() {
    return work.toString();
  }

  @Override
  public boolean canConcatenate() throws IOException {
    // The local file system would join files by copying them.
    return HadoopStorage.local(path) == null
        && files.hasPathCapability(path, CommonPathCapabilities.FS_CONCAT);
  }

  @Override
  public @Nullable String concatenate(List<Extent> written) {
    // HDFS takes only files of one folder, and none that is empty.
    Path[] all =
        written.stream()
            .filter(each -> each.length() > 0)
            .map(each -> new Path(each.file()))
            .toArray(Path[]::new);
    try {
      for (int from = 1; from < all.length; from += FILES_PER_CONCAT) {
        files.concat(
            all[0], Arrays.copyOfRange(all, from, Math.min(from + FILES_PER_CONCAT, all.length)));
      }
      return all[0].toString();
    } catch (IOException | IllegalArgumentException | UnsupportedOperationException refused) {
      return null;
    }
  }

  @Override
  public synchronized void commitFile(String written) throws XmlSortException {
    Path file = new Path(written);
    try {
      FileStatus old = requireReplaceable();
      if (old != null) {
        files.setPermission(file, old.getPermission());
      }
      java.nio.file.Path local = HadoopStorage.local(path);
      if (local != null) {
        replaceLocal(requireNonNull(HadoopStorage.local(file)), local);
      } else if (isHdfs()) {
        FileContext.getFileContext(path.toUri(), files.getConf())
            .rename(file, path, Options.Rename.OVERWRITE);
      } else {
        replace(old != null, () -> rename(file, path));
      }
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  @Override
  public synchronized void commitFolder(List<Extent> written, String suffix)
      throws XmlSortException {
    try {
      FileStatus old = requireReplaceable();
      boolean exists = old != null;
      if (HadoopStorage.local(path) != null || isHdfs()) {
        Path whole = new Path(work, "parts");
        fill(whole, written, suffix);
        if (old != null) {
          files.setPermission(whole, old.getPermission());
        }
        replace(exists, () -> rename(whole, path));
      } else {
        // An object store would copy each part a second time to rename their folder.
        replace(exists, () -> fill(path, written, suffix));
      }
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  @Override
  public void close() {
    deleteWorkFolder();
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(cleanUp);
    }
  }

  private interface Step {
    void run() throws IOException;
  }

  /** Keeps the old output aside until the new one is whole, and puts it back after a failure. */
  private void replace(boolean exists, Step moveIn) throws IOException {
    // Outside the work folder, so that it outlasts a failure to put it back.
    Path aside = new Path(path.getParent(), work.getName() + "-old");
    boolean isAside = !exists;
    try {
      if (exists) {
        rename(path, aside);
        isAside = true;
      }
      moveIn.run();
    } catch (IOException e) {
      try {
        if (isAside) {
          files.delete(path, true);
        }
        if (exists) {
          putBack(aside, path);
        }
      } catch (IOException again) {
        String where = exists ? "; the old output is in " + aside : "; delete what is there of it";
        throw new IOException(Storage.reason(e) + where, again);
      }
      throw e;
    }
    deleteQuietly(aside);
  }

  /**
   * An object store renames by copying, and may have stopped halfway. Any file that is still in its
   * original place is kept, and only the others are moved back.
   */
  private void putBack(Path aside, Path original) throws IOException {
    if (!files.exists(aside)) {
      return;
    }
    if (!files.exists(original)) {
      rename(aside, original);
    } else if (files.getFileStatus(aside).isDirectory()) {
      for (FileStatus moved : files.listStatus(aside)) {
        putBack(moved.getPath(), new Path(original, moved.getPath().getName()));
      }
    }
    files.delete(aside, true);
  }

  private void fill(Path folder, List<Extent> written, String suffix) throws IOException {
    files.mkdirs(folder);
    String pattern = "part-%0" + Math.max(5, Integer.toString(written.size()).length()) + "d.xml";
    List<Callable<@Nullable Void>> moves = new ArrayList<>();
    for (Extent file : written) {
      Path part = new Path(folder, String.format(Locale.ROOT, pattern, moves.size()) + suffix);
      moves.add(
          () -> {
            rename(new Path(file.file()), part);
            return null;
          });
    }
    runAll(moves);
    files.create(new Path(folder, SUCCESS)).close();
  }

  /** Returns only when none is under way any more, so that a failure can be undone. */
  private static void runAll(List<Callable<@Nullable Void>> moves) throws IOException {
    ExecutorService threads = Executors.newFixedThreadPool(MOVES_AT_A_TIME);
    try {
      for (Future<@Nullable Void> move : threads.invokeAll(moves)) {
        move.get();
      }
    } catch (ExecutionException e) {
      throw new IOException(Storage.reason(e), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } finally {
      threads.shutdown();
    }
  }

  private void rename(Path from, Path to) throws IOException {
    if (!files.rename(from, to)) {
      throw new IOException("the file system refuses to rename " + from + " to " + to);
    }
  }

  private static void replaceLocal(java.nio.file.Path file, java.nio.file.Path target)
      throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      channel.force(true);
    }
    Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
    // Hadoop would hold the new file against the checksums of the old one.
    Files.deleteIfExists(target.resolveSibling("." + target.getFileName() + ".crc"));
  }

  private boolean isHdfs() {
    return "hdfs".equals(path.toUri().getScheme());
  }

  /** Returns the present output, or null if there is none. */
  private @Nullable FileStatus requireReplaceable() throws IOException {
    if (!files.exists(path)) {
      return null;
    }
    FileStatus old = files.getFileStatus(path);
    java.nio.file.Path local = HadoopStorage.local(path);
    if (old.isDirectory() != isFolder) {
      throw new IOException(isFolder ? "it is a file, and parts need a folder" : "it is a folder");
    }
    if (!isFolder && local != null && !Files.isRegularFile(local)) {
      throw new IOException("it is a pipe or a device; name a file");
    }
    if (local != null && !Files.isWritable(local)) {
      throw new AccessDeniedException(name);
    }
    for (FileStatus child : isFolder ? files.listStatus(path) : new FileStatus[0]) {
      String childName = child.getPath().getName();
      if (child.isDirectory() || !OWN_FILE.matcher(childName).matches()) {
        throw new IOException(
            "the folder would be replaced, but holds "
                + Quoting.shown(childName)
                + ", which is no part; name another folder");
      }
    }
    return old;
  }

  private void makeWorkFolder(@Nullable FileStatus old) throws IOException {
    java.nio.file.Path local = HadoopStorage.local(work);
    if (local != null) {
      Files.createDirectory(local);
    } else if (!files.mkdirs(work)) {
      throw new IOException("cannot make the folder " + work);
    }
    ShutdownHookManager.get().addShutdownHook(cleanUp, SHUTDOWN_PRIORITY);
    if (old != null && !old.getPermission().getOtherAction().implies(FsAction.READ)) {
      files.setPermission(work, OWNER_ONLY); // it will hold what the output keeps from others
    }
  }

  /** Waits for a commit that is under way. */
  private synchronized void deleteWorkFolder() {
    deleteQuietly(work);
  }

  private void deleteQuietly(Path unwanted) {
    try {
      // A task that is being cancelled may add a file just as its folder is emptied.
      if (!files.delete(unwanted, true)) {
        files.delete(unwanted, true);
      }
    } catch (IOException e) {
      // What is left takes space, but changes neither the result nor the error to report.
    }
  }

  private static Path followLinks(Path path) throws IOException {
    java.nio.file.Path local = HadoopStorage.local(path);
    return local != null && (Files.isRegularFile(local) || Files.isDirectory(local))
        ? new Path("file", null, local.toRealPath().toString())
        : path;
  }

  private static XmlSortException failure(String name, Exception e) {
    return new XmlSortException(new Place(name, 0, 0), "cannot write: " + Storage.reason(e), e);
  }
}
