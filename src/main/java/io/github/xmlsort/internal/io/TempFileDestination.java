package io.github.xmlsort.internal.io;

import io.github.xmlsort.internal.io.AtomicFileWriter.Destination;
import io.github.xmlsort.internal.io.AtomicFileWriter.FaultInjector;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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

  /** The Unix mode, owner and group of the target, which its replacement is to keep. */
  private record Permissions(int mode, int user, int group) {
    private static final int ALL_BITS = 07777;
    private static final int SET_USER = 04000;
    private static final int SET_GROUP = 02000;
    private static final int GROUP = 070;
    private static final int OTHERS = 07;

    private static Permissions read(Path file) throws IOException {
      Map<String, Object> values = Files.readAttributes(file, "unix:mode,uid,gid");
      int mode = (Integer) Objects.requireNonNull(values.get("mode"));
      int user = (Integer) Objects.requireNonNull(values.get("uid"));
      int group = (Integer) Objects.requireNonNull(values.get("gid"));
      return new Permissions(mode & ALL_BITS, user, group);
    }

    /** Returns null if the file does not exist or its file system has no modes. */
    static @Nullable Permissions of(Path file) throws IOException {
      if (!file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
        return null;
      }
      try {
        return read(file);
      } catch (NoSuchFileException absent) {
        return null;
      }
    }

    static FileAttribute<?> ownerOnly() {
      return PosixFilePermissions.asFileAttribute(
          Set.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE));
    }

    /** Gives a file this mode, and this owner and group as far as the user is allowed to. */
    void applyTo(Path file) throws IOException {
      Permissions current = read(file);
      int wanted = mode;
      if (current.group != group && !trySet(file, "unix:gid", group)) {
        // What was granted to the old group must not pass to another.
        wanted &= ~(SET_GROUP | GROUP) | ((mode & OTHERS) << 3);
      }
      if (current.user != user && !trySet(file, "unix:uid", user)) {
        wanted &= ~SET_USER;
      }
      // File systems that give all files one mode may refuse even to set that.
      if (current.mode != wanted) {
        Files.setAttribute(file, "unix:mode", wanted, LinkOption.NOFOLLOW_LINKS);
      }
    }

    private static boolean trySet(Path file, String attribute, int id) {
      try {
        Files.setAttribute(file, attribute, id, LinkOption.NOFOLLOW_LINKS);
        return true;
      } catch (IOException notAllowed) {
        return false;
      }
    }
  }
}
