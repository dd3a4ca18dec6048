package io.github.xmlsort.internal.error;

import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.Pipe;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import org.jspecify.annotations.Nullable;

/** Puts the JDK's I/O failures into words for users. */
public final class Failures {
  /** Causes can form a ring. */
  private static final int MAX_CAUSES = 20;

  private Failures() {}

  /** Returns what went wrong, without the names of classes or files. */
  public static String reason(Throwable e) {
    Throwable failure = e;
    for (int i = 0; i < MAX_CAUSES; i++) {
      Throwable cause = failure.getCause();
      String message = failure.getMessage();
      boolean onlyWraps = cause != null && (message == null || message.equals(cause.toString()));
      if (cause == null || !onlyWraps) {
        break;
      }
      failure = cause;
    }
    String known = reasonByType(failure);
    return known != null ? known : reword(systemMessage(failure));
  }

  /** Whether the failure or a cause of it is that the reader of a pipe has gone. */
  public static boolean isClosedPipe(Throwable e) {
    Throwable failure = e;
    for (int i = 0; failure != null && i < MAX_CAUSES; i++) {
      // The system's refusal to write always comes as a plain IOException.
      String message = failure.getClass() == IOException.class ? failure.getMessage() : null;
      if (message != null && isClosedPipeMessage(message)) {
        return true;
      }
      failure = failure.getCause();
    }
    return false;
  }

  /** Says that writing to {@code target} failed, and why, unless the failure has a place. */
  public static XmlSortException writing(String target, IOException e) {
    return e instanceof XmlSortException placed
        ? placed
        : new XmlSortException(new Place(target, 0, 0), "cannot write: " + reason(e), e);
  }

  private static @Nullable String reasonByType(Throwable e) {
    if (e instanceof XmlSortException placed) {
      return placed.reason();
    } else if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof FileAlreadyExistsException) {
      return "the file exists already";
    } else if (e instanceof NotDirectoryException) {
      return "not a folder";
    } else if (e instanceof DirectoryNotEmptyException) {
      return "the folder is not empty";
    } else if (e instanceof FileSystemLoopException) {
      return "symbolic links form a loop";
    } else if (e instanceof InvalidPathException invalid) {
      return "not a possible file name: " + invalid.getReason();
    } else if (e instanceof ClosedByInterruptException || e instanceof InterruptedException) {
      return "interrupted";
    } else if (e instanceof ClosedChannelException) {
      return "the file is closed";
    } else if (e instanceof CharacterCodingException) {
      return "the text is not valid in its encoding";
    } else if (e instanceof OutOfMemoryError) {
      return "out of memory; raise the Java heap with -Xmx";
    } else if (e.getMessage() == null && e instanceof InterruptedIOException) {
      return "interrupted";
    } else if (e.getMessage() == null && e instanceof EOFException) {
      return "the data ends too early";
    }
    return null;
  }

  private static String systemMessage(Throwable e) {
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

  private static String reword(String message) {
    if (message.startsWith("Too many levels of symbolic links")) {
      return "symbolic links form a loop";
    }
    return switch (message) {
      case "No such file or directory" -> "no such file or folder";
      case "Permission denied" -> "permission denied";
      case "Is a directory" -> "it is a folder, not a file";
      case "Not a directory" -> "part of the path is not a folder";
      case "Too many open files" -> "too many open files; raise the limit with 'ulimit -n'";
      case "File too large" -> "the file is larger than the file system or 'ulimit -f' allows";
      default -> message;
    };
  }

  private static boolean isClosedPipeMessage(String message) {
    return message.equals("Broken pipe")
        || message.equals("The pipe is being closed")
        || message.equals("The pipe has been ended")
        || message.equals(localClosedPipeMessage());
  }

  /** Java hides the error number, and the text follows the locale: so break a pipe and see. */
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
