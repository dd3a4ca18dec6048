package io.github.xmlsort.internal.io;

import java.io.IOException;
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
import org.jspecify.annotations.Nullable;

/** Who may do what with a file that is about to be replaced, on systems with Unix modes. */
final class Permissions {
  private static final int ALL_BITS = 07777;
  private static final int SET_USER = 04000;
  private static final int SET_GROUP = 02000;
  private static final int GROUP = 070;
  private static final int OTHERS = 07;

  private final int mode;
  private final int user;
  private final int group;

  private Permissions(Path file) throws IOException {
    Map<String, Object> values = Files.readAttributes(file, "unix:mode,uid,gid");
    mode = (Integer) Objects.requireNonNull(values.get("mode")) & ALL_BITS;
    user = (Integer) Objects.requireNonNull(values.get("uid"));
    group = (Integer) Objects.requireNonNull(values.get("gid"));
  }

  /** Returns null if the file does not exist or its file system has no modes. */
  static @Nullable Permissions of(Path file) throws IOException {
    if (!file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      return null;
    }
    try {
      return new Permissions(file);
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
    Permissions current = new Permissions(file);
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
