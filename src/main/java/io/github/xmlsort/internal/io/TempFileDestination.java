package io.github.xmlsort.internal.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A temporary file beside the target, which takes the target's name once it is safely on disk. */
final class TempFileDestination implements Destination {
  /** The JDK copies each write into native memory of that size, and keeps it for the thread. */
  private static final int MAX_WRITE = 256 << 10;

  private final Path target;
  private final Path folder;
  private final Path temporary;
  private final FaultInjector faults;
  private @Nullable FileChannel channel;
  private @Nullable Permissions permissions;
  private boolean closed;

  /** Set by a write that failed, after which the file may have a gap. */
  private volatile @Nullable IOException failure;

  TempFileDestination(Path target, FaultInjector faults) {
    this.target = target;
    this.folder = Objects.requireNonNull(target.getParent());
    this.faults = faults;
    // The target's name is no part of this, as it may be as long as a name can be. Guessing the
    // name gains nothing, because an existing file or link is never opened.
    long random = ThreadLocalRandom.current().nextLong();
    this.temporary = folder.resolve(".xmlsort-" + Long.toHexString(random) + ".tmp");
  }

  static IOException unwritable(Path folder, IOException cause) {
    return new IOException("permission denied to create a file in the folder " + folder, cause);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      FileChannel file = open();
      for (int done = 0; done < length; ) {
        faults.before("write");
        done +=
            file.write(ByteBuffer.wrap(bytes, offset + done, Math.min(MAX_WRITE, length - done)));
      }
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  @Override
  public synchronized boolean sameAsTarget() throws IOException {
    faults.before("compare");
    if (failure != null || !Files.isRegularFile(target) || !Files.isReadable(target)) {
      return false;
    }
    if (channel == null) {
      return Files.size(target) == 0;
    }
    return Files.size(target) == channel.size() && Files.mismatch(temporary, target) < 0;
  }

  @Override
  public void commit(@Nullable FileStamp stamp) throws IOException {
    if (failure != null) {
      throw failure;
    }
    try (FileChannel file = open()) {
      keepPermissions();
      faults.before("sync");
      file.force(true);
      faults.before("close");
    }
    if (stamp != null) {
      faults.before("stamp");
      stamp.requireUnchanged();
    }
    faults.before("rename");
    TemporaryFiles.rename(temporary, target);
    AtomicFileWriter.syncFolder(folder);
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    if (channel != null) {
      try {
        channel.close();
      } finally {
        TemporaryFiles.delete(temporary);
      }
    }
  }

  private synchronized FileChannel open() throws IOException {
    if (closed) {
      throw new ClosedChannelException();
    }
    if (channel == null) {
      faults.before("create");
      permissions = Permissions.of(target);
      try {
        channel =
            permissions == null
                ? TemporaryFiles.create(temporary)
                : TemporaryFiles.create(temporary, Permissions.ownerOnly());
      } catch (AccessDeniedException e) {
        throw unwritable(folder, e);
      }
    }
    return channel;
  }

  /** The target's permissions may have changed during a long sort, so the latest ones count. */
  private synchronized void keepPermissions() throws IOException {
    faults.before("permissions");
    Permissions latest = Permissions.of(target);
    Permissions kept = latest != null ? latest : permissions;
    if (kept != null) {
      kept.applyTo(temporary);
    }
  }
}
