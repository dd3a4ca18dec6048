package io.github.xmlsort.internal.io;

import io.github.xmlsort.report.XmlSortException;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemLoopException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * New content for a file, which takes the old content's place all at once or not at all. Symbolic
 * links are followed, and the mode, owner and group are kept; other hard links, access control
 * lists and extended attributes are not. A target that is not a regular file is written directly.
 *
 * <p>Every failure is an {@link XmlSortException} that names the target. One thread writes at a
 * time; {@link #close} may come from any.
 */
public final class AtomicFileWriter implements Closeable {
  /** As many as Linux follows. */
  private static final int MAX_LINKS = 40;

  private final String name;
  private final Destination destination;
  private final OutputStream stream = new Content();

  private AtomicFileWriter(String name, Destination destination) {
    this.name = name;
    this.destination = destination;
  }

  /** Checks that the target can be written. Nothing is created before the first write. */
  public static AtomicFileWriter of(Path target) throws IOException {
    return of(target, FaultInjector.NONE);
  }

  static AtomicFileWriter of(Path target, FaultInjector faults) throws IOException {
    try {
      faults.before("resolve");
      return new AtomicFileWriter(target.toString(), destinationFor(followLinks(target), faults));
    } catch (IOException e) {
      throw Failures.writing(target.toString(), e);
    }
  }

  /** Gives a file this content, all at once. */
  public static void replace(Path target, byte[] content) throws IOException {
    try (AtomicFileWriter writer = of(target)) {
      writer.stream().write(content);
      writer.commit();
    }
  }

  /** Takes the new content, unbuffered. Closing it does nothing. */
  public OutputStream stream() {
    return stream;
  }

  /** False if the target is a device, pipe or descriptor, where a write cannot be taken back. */
  public boolean isRegularFile() {
    return destination instanceof TempFileDestination;
  }

  /** Whether the target is a regular file that already holds exactly what has been written. */
  public boolean sameAsTarget() throws IOException {
    try {
      return destination.sameAsTarget();
    } catch (IOException e) {
      throw Failures.writing(name, e);
    }
  }

  /** Syncs the new content and puts it in the target's place. */
  public void commit() throws IOException {
    commit(null);
  }

  /** As {@link #commit()}, but gives up at the last moment if the stamped file has changed. */
  public void commit(@Nullable FileStamp stamp) throws IOException {
    try {
      destination.commit(stamp);
    } catch (IOException e) {
      throw Failures.writing(name, e);
    }
  }

  /** Discards the new content, unless it has been committed. */
  @Override
  public void close() throws IOException {
    try {
      destination.close();
    } catch (IOException e) {
      throw Failures.writing(name, e);
    }
  }

  /** Makes the names in a folder survive a crash. */
  public static void syncFolder(Path folder) {
    try (FileChannel entries = FileChannel.open(folder, StandardOpenOption.READ)) {
      entries.force(true);
    } catch (IOException ignored) {
      // Windows and some network file systems cannot sync a folder. The file is in place anyway.
    }
  }

  /** Follows links one at a time, since the last may dangle or be an open descriptor. */
  private static Path followLinks(Path target) throws IOException {
    Path path = target.toAbsolutePath();
    for (int i = 0; i <= MAX_LINKS; i++) {
      Path folder = path.getParent();
      if (folder == null) {
        return path;
      }
      try {
        path = folder.toRealPath().resolve(path.getFileName());
      } catch (NoSuchFileException e) {
        throw new IOException("the folder " + folder + " does not exist", e);
      }
      if (DirectDestination.isDescriptor(path) || !Files.isSymbolicLink(path)) {
        return path;
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    throw new FileSystemLoopException(target.toString());
  }

  private static Destination destinationFor(Path path, FaultInjector faults) throws IOException {
    if (DirectDestination.isDescriptor(path)) {
      return new DirectDestination(path);
    }
    BasicFileAttributes attributes;
    try {
      attributes = Files.readAttributes(path, BasicFileAttributes.class);
    } catch (NoSuchFileException absent) {
      Path folder = Objects.requireNonNull(path.getParent());
      // Unlike JDK 17, JDK 25 reports a path below a file as merely absent.
      if (!Files.isDirectory(folder)) {
        throw new IOException(folder + " is not a folder", absent);
      }
      // An existing file gets no such check: it may turn out to need no change.
      if (!Files.isWritable(folder)) {
        throw TempFileDestination.unwritable(folder, absent);
      }
      return new TempFileDestination(path, faults);
    }
    if (attributes.isDirectory()) {
      throw new IOException("it is a folder, not a file");
    }
    // Renaming needs only the folder's permission, and would get around the file's.
    if (!Files.isWritable(path)) {
      throw new IOException("permission denied: the file is read-only");
    }
    return attributes.isRegularFile()
        ? new TempFileDestination(path, faults)
        : new DirectDestination(path);
  }

  private final class Content extends BulkStreams.Out {

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      Objects.checkFromIndexSize(offset, length, bytes.length);
      try {
        if (length > 0) {
          destination.write(bytes, offset, length);
        }
      } catch (IOException e) {
        throw Failures.writing(name, e);
      }
    }
  }

  /** Where an {@link AtomicFileWriter} puts its bytes. It opens nothing until it has to. */
  interface Destination extends ByteSink, Closeable {
    boolean sameAsTarget() throws IOException;

    void commit(@Nullable FileStamp stamp) throws IOException;

    /** Gives up whatever is not committed. Another thread may still be writing. */
    @Override
    void close() throws IOException;
  }

  /**
   * A device, a pipe or an open descriptor: there is no file to replace, so bytes go straight in.
   */
  private static final class DirectDestination implements Destination {
    private final Path path;
    private final boolean descriptor;

    /** Null unless the path stands for this process's standard output or error. */
    private final @Nullable FileDescriptor standard;

    private volatile @Nullable OutputStream out;
    private volatile boolean closed;

    /** The path's folder must be free of symbolic links. */
    DirectDestination(Path path) throws IOException {
      this.path = path;
      this.descriptor = isDescriptor(path);
      this.standard = descriptor ? standardStream(path) : null;
    }

    /** Whether a path, whose folder is free of symbolic links, names an open file descriptor. */
    static boolean isDescriptor(Path path) {
      Path folder = path.getParent();
      return folder != null
          && folder.endsWith("fd")
          && (folder.startsWith("/proc") || folder.toString().equals("/dev/fd"));
    }

    /** Opening these anew would not move the position that the shell shares with later commands. */
    private static @Nullable FileDescriptor standardStream(Path path) throws IOException {
      if (path.startsWith("/proc") && !path.startsWith(Path.of("/proc/self").toRealPath())) {
        return null;
      }
      return path.endsWith("1")
          ? FileDescriptor.out
          : path.endsWith("2") ? FileDescriptor.err : null;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      open().write(bytes, offset, length);
    }

    @Override
    public boolean sameAsTarget() {
      return false;
    }

    @Override
    public void commit(@Nullable FileStamp stamp) throws IOException {
      // Even with nothing to write: the reader of a named pipe is waiting for it to be opened.
      open().flush();
      close();
    }

    @Override
    public void close() throws IOException {
      closed = true;
      OutputStream opened = out;
      if (opened != null && standard == null) {
        opened.close();
      }
    }

    /** Holds no lock, since opening a named pipe blocks until it has a reader. */
    private OutputStream open() throws IOException {
      OutputStream opened = out;
      if (opened == null && !closed) {
        // A descriptor may lead to a file that the shell opened with >>.
        OpenOption mode = descriptor ? StandardOpenOption.APPEND : StandardOpenOption.WRITE;
        opened =
            standard != null ? new FileOutputStream(standard) : Files.newOutputStream(path, mode);
        out = opened;
      }
      if (opened == null || closed) {
        close();
        throw new ClosedChannelException();
      }
      return opened;
    }
  }

  /** Lets tests fail any call to the file system that replacing a file makes. */
  interface FaultInjector {
    FaultInjector NONE =
        new FaultInjector() {
          @Override
          public void before(String call) {}
        };

    void before(String call) throws IOException;
  }
}
