package io.github.xmlsort.internal.io.compress;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.xmlsort.internal.io.ErrorKind;
import io.github.xmlsort.internal.io.Failure;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Lookahead;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.PasswordRequiredException;
import org.jspecify.annotations.Nullable;

/** The kinds of file that hold other files. They are read, but never written. */
public enum Archive {
  ZIP("zip"),
  SEVEN_ZIP("7z");

  private static final int TAR_MAGIC_AT = 257;

  private final String format;

  Archive(String format) {
    this.format = format;
  }

  /** Tells the kind from the first bytes, which stay unread. Returns null for any other file. */
  public static @Nullable Archive detect(Lookahead in) {
    // A zip starts with a file, with its end if it is empty, or with the mark of a split one.
    if (in.startsWith('P', 'K', 3, 4)
        || in.startsWith('P', 'K', 5, 6)
        || in.startsWith('P', 'K', 7, 8)) {
      return ZIP;
    }
    return in.startsWith('7', 'z', 0xBC, 0xAF, 0x27, 0x1C) ? SEVEN_ZIP : null;
  }

  /** Refuses content that is a tar, in the POSIX or the GNU form. Its bytes stay unread. */
  public static void refuseTar(Lookahead content, boolean isInArchive) throws IOException {
    // For a tag it looks no further, since a pipe may be slow to give more.
    if (content.peek(0) == '<' || content.peek(TAR_MAGIC_AT + Long.BYTES) < 0) {
      return;
    }
    String magic =
        new String(content.array(), content.position() + TAR_MAGIC_AT, Long.BYTES, ISO_8859_1);
    if (magic.startsWith("ustar\0") || magic.equals("ustar  \0")) {
      throw new IOException(
          isInArchive
              ? "the archive holds a tar archive; unpack both first"
              : "it is a tar archive; unpack it first, or pipe in one of its files with"
                  + " 'tar -xOf ARCHIVE FILE'");
    }
  }

  /** Refuses an output whose name promises an archive. */
  static void refuseSuffix(String lowerCaseName) throws IOException {
    for (Archive archive : values()) {
      if (lowerCaseName.endsWith("." + archive.format)) {
        throw new IOException(
            archive.format + " archives are only read; end the name in .gz, .bz2, .xz or .zst");
      }
    }
  }

  public String format() {
    return format;
  }

  /**
   * Opens the entry with this name, or else the one XML file.
   *
   * @param file the archive, or null if it comes from a stream, which is refused
   */
  public ArchiveEntry open(@Nullable Path file, @Nullable String name) throws IOException {
    if (file == null || !Files.isRegularFile(file)) {
      throw new IOException(
          "a "
              + format
              + " archive lists its files at its end, so it cannot be read from a pipe"
              + " or stream; name the file itself");
    }
    SeekableByteChannel channel = Files.newByteChannel(file);
    try {
      return ArchiveEntry.open(this, channel, name);
    } catch (IOException | RuntimeException | Error e) {
      channel.close();
      throw e;
    }
  }

  /** Says in the user's terms why a library could not read the archive. */
  IOException explain(Exception thrown) {
    for (Throwable each : Failures.chain(thrown)) {
      if (each instanceof Failure worded) {
        return worded;
      }
      if (each instanceof ClosedByInterruptException interrupt) {
        return interrupt;
      }
      if (each instanceof PasswordRequiredException) {
        return encrypted();
      }
      if (each instanceof MemoryLimitException limit) {
        long megabytes = limit.getMemoryNeededInKb() / 1024 + 1;
        return fault(
            "takes " + megabytes + " MB of memory to unpack; raise the Java heap with -Xmx",
            thrown);
      }
      // The 7z reader has no type for these.
      String message = String.valueOf(each.getMessage());
      if (message.startsWith("Unsupported compression method")
          || message.startsWith("Multi input/output stream coders")) {
        return unknownMethod();
      }
    }
    return damaged(thrown);
  }

  IOException damaged(@Nullable Exception cause) {
    String what = " archive is cut short or damaged; fetch or make the file again";
    return new Failure(ErrorKind.DAMAGED, "the " + format + what, Hint.NONE, cause);
  }

  IOException encrypted() {
    return fault("is encrypted; unpack it first, or pipe it in with '7z x -so'", null);
  }

  IOException unknownMethod() {
    return fault(
        "uses a method that is not supported; unpack it first, or pipe it in with '7z x -so'",
        null);
  }

  private IOException fault(String what, @Nullable Exception cause) {
    return new Failure(ErrorKind.OTHER, "the " + format + " archive " + what, Hint.NONE, cause);
  }
}
