package io.github.xmlsort.internal.io;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.FileSystemException;
import org.jspecify.annotations.Nullable;

/**
 * Classifies the errors of the operating system. Java hides their numbers and passes on nothing but
 * their text, so this is the one place that reads it.
 */
final class SystemErrors {
  private record Diagnosis(ErrorKind kind, String reason) {}

  private SystemErrors() {}

  static ErrorKind kind(Throwable e) {
    String text = text(e);
    return isClosedPipe(e, text) ? ErrorKind.CLOSED_PIPE : diagnose(text).kind();
  }

  static String reason(Throwable e) {
    return diagnose(text(e)).reason();
  }

  private static Diagnosis diagnose(String text) {
    if (text.startsWith("Too many levels of symbolic links")) {
      return other("symbolic links form a loop");
    }
    return switch (text) {
      case "No such file or directory" -> other("no such file or folder");
      case "Permission denied" -> other("permission denied");
      case "Is a directory" -> other("it is a folder, not a file");
      case "Not a directory" -> other("part of the path is not a folder");
      case "Too many open files" -> limit("too many open files; raise the limit with 'ulimit -n'");
      case "File too large" ->
          limit("the file is larger than the file system or 'ulimit -f' allows");
      default -> other(text);
    };
  }

  private static Diagnosis other(String reason) {
    return new Diagnosis(ErrorKind.OTHER, reason);
  }

  private static Diagnosis limit(String reason) {
    return new Diagnosis(ErrorKind.PROCESS_LIMIT, reason);
  }

  private static String text(Throwable e) {
    String message = e instanceof FileSystemException named ? named.getReason() : e.getMessage();
    if (message == null || message.isBlank()) {
      return "the system gave no reason";
    }
    // java.io says "FILE (reason)".
    int open = message.lastIndexOf(" (");
    return e instanceof FileNotFoundException && open >= 0 && message.endsWith(")")
        ? message.substring(open + 2, message.length() - 1)
        : message;
  }

  private static boolean isClosedPipe(Throwable e, String text) {
    // The system's refusal to write always comes as a plain IOException.
    return e.getClass() == IOException.class
        && (text.equals("Broken pipe")
            || text.equals("The pipe is being closed")
            || text.equals("The pipe has been ended")
            || text.equals(localClosedPipeMessage()));
  }

  /** The text follows the locale, so break a pipe and see. */
  private static @Nullable String localClosedPipeMessage() {
    try {
      Pipe pipe = Pipe.open();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        pipe.source().close();
        return messageOfWritingTo(sink);
      }
    } catch (IOException noPipeToBeHad) {
      return null;
    }
  }

  private static @Nullable String messageOfWritingTo(Pipe.SinkChannel broken) {
    try {
      broken.write(ByteBuffer.allocate(1));
      return null;
    } catch (IOException e) {
      return e.getMessage();
    }
  }
}
