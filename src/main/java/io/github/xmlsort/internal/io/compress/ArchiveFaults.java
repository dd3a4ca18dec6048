package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.ErrorKind;
import io.github.xmlsort.internal.io.Failure;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Hint;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import org.apache.commons.compress.MemoryLimitException;
import org.apache.commons.compress.PasswordRequiredException;
import org.jspecify.annotations.Nullable;

/** Says in the user's terms why an archive cannot be read. */
final class ArchiveFaults {
  private ArchiveFaults() {}

  /** Explains what a library threw. */
  static IOException explain(Archive kind, Exception thrown) {
    for (Throwable each : Failures.chain(thrown)) {
      if (each instanceof Failure worded) {
        return worded;
      }
      if (each instanceof ClosedByInterruptException interrupt) {
        return interrupt;
      }
      if (each instanceof PasswordRequiredException) {
        return encrypted(kind);
      }
      if (each instanceof MemoryLimitException limit) {
        long megabytes = limit.getMemoryNeededInKb() / 1024 + 1;
        return fault(
            kind,
            "takes " + megabytes + " MB of memory to unpack; raise the Java heap with -Xmx",
            thrown);
      }
      // The 7z reader has no type for these.
      String message = String.valueOf(each.getMessage());
      if (message.startsWith("Unsupported compression method")
          || message.startsWith("Multi input/output stream coders")) {
        return unknownMethod(kind);
      }
    }
    return damaged(kind, thrown);
  }

  static IOException damaged(Archive kind, @Nullable Exception cause) {
    String what = " archive is cut short or damaged; fetch or make the file again";
    return new Failure(ErrorKind.DAMAGED, "the " + kind.format() + what, Hint.NONE, cause);
  }

  static IOException encrypted(Archive kind) {
    return fault(kind, "is encrypted; unpack it first, or pipe it in with '7z x -so'", null);
  }

  static IOException unknownMethod(Archive kind) {
    return fault(
        kind,
        "uses a method that is not supported; unpack it first, or pipe it in with '7z x -so'",
        null);
  }

  private static IOException fault(Archive kind, String what, @Nullable Exception cause) {
    return new Failure(
        ErrorKind.OTHER, "the " + kind.format() + " archive " + what, Hint.NONE, cause);
  }
}
