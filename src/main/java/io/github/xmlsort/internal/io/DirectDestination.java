package io.github.xmlsort.internal.io;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** A device, a pipe or an open descriptor: there is no file to replace, so bytes go straight in. */
final class DirectDestination implements Destination {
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
    return path.endsWith("1") ? FileDescriptor.out : path.endsWith("2") ? FileDescriptor.err : null;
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
