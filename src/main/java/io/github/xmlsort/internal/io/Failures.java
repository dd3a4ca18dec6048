package io.github.xmlsort.internal.io;

import io.github.xmlsort.internal.io.Bytes.TooLargeError;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.EOFException;
import java.io.File;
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
import java.util.ArrayList;
import java.util.List;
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
      if (cause == null || (message != null && !message.equals(cause.toString()))) {
        break; // it does more than wrap its cause
      }
      failure = cause;
    }
    String known = reasonByType(failure);
    return known != null ? known : SystemErrors.reason(failure);
  }

  /** Returns the kind of the failure, or of the first of its causes that has one. */
  public static ErrorKind kind(Throwable e) {
    for (Throwable failure : chain(e)) {
      ErrorKind kind = ownKind(failure);
      if (kind != ErrorKind.OTHER) {
        return kind;
      }
    }
    return ErrorKind.OTHER;
  }

  /** Returns the failure and then its causes. */
  public static List<Throwable> chain(Throwable e) {
    List<Throwable> chain = new ArrayList<>();
    for (Throwable each = e; each != null && chain.size() < MAX_CAUSES; each = each.getCause()) {
      chain.add(each);
    }
    return chain;
  }

  /** Returns an error whose hint is yet to be worded; see {@link Failure}. */
  public static XmlSortException hinted(Place place, String reason, Hint hint) {
    return new XmlSortException(place, reason, new Failure(reason, hint));
  }

  /** Says that writing to {@code target} failed, and why, unless the failure has a place. */
  public static XmlSortException writing(String target, IOException e) {
    return e instanceof XmlSortException placed
        ? placed
        : new XmlSortException(new Place(target, 0, 0), "cannot write: " + reason(e), e);
  }

  /** Tells whether Java has put U+FFFD for bytes of a name, such as Latin-1 in a UTF-8 locale. */
  public static boolean isUndecodable(String fileName) {
    return fileName.contains("\uFFFD");
  }

  /** Says why Java cannot reach a file by such a name. */
  public static String undecodable() {
    return "its name, or that of a folder above it, is not valid "
        + System.getProperty("native.encoding");
  }

  private static ErrorKind ownKind(Throwable e) {
    if (e instanceof Failure ours) {
      return ours.kind();
    } else if (e instanceof TooLargeError) {
      return ErrorKind.TOO_LARGE;
    }
    boolean fromSystem = e instanceof IOException && !(e instanceof XmlSortException);
    return fromSystem ? SystemErrors.kind(e) : ErrorKind.OTHER;
  }

  private static @Nullable String reasonByType(Throwable e) {
    if (e instanceof XmlSortException placed) {
      return placed.reason();
    } else if (e instanceof NoSuchFileException missing) {
      return isUndecodable(new File(String.valueOf(missing.getFile())).getAbsolutePath())
          ? undecodable() + "; rename it"
          : "no such file or folder";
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

  /**
   * Classifies the errors of the operating system. Java hides their numbers and passes on nothing
   * but their text, so this is the one place that reads it.
   */
  private static final class SystemErrors {

    private static final String TOO_MANY_FILES = "Too many open files";
    private static final String FILE_TOO_LARGE = "File too large";

    private SystemErrors() {}

    static ErrorKind kind(Throwable e) {
      String text = text(e);
      if (text.equals(TOO_MANY_FILES) || text.equals(FILE_TOO_LARGE)) {
        return ErrorKind.PROCESS_LIMIT;
      }
      return isClosedPipe(e, text) ? ErrorKind.CLOSED_PIPE : ErrorKind.OTHER;
    }

    static String reason(Throwable e) {
      String text = text(e);
      return switch (text) {
        case "No such file or directory" -> "no such file or folder";
        case "Permission denied" -> "permission denied";
        case "Is a directory" -> "it is a folder, not a file";
        case "Not a directory" -> "part of the path is not a folder";
        case TOO_MANY_FILES -> "too many open files; raise the limit with 'ulimit -n'";
        case FILE_TOO_LARGE -> "the file is larger than the file system or 'ulimit -f' allows";
        default ->
            text.startsWith("Too many levels of symbolic links")
                ? "symbolic links form a loop"
                : text;
      };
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
}
