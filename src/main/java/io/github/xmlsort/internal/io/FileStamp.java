package io.github.xmlsort.internal.io;

import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;

/** A file's size, modification time and identity, to notice that someone else has changed it. */
public record FileStamp(Path file, BasicFileAttributes then) {
  /**
   * How long a file's time may stand still: with the system's clock, and on a disk without
   * fractions.
   */
  private static final long FINE_TICK_MILLIS = 50;

  private static final long COARSE_TICK_MILLIS = 2_000;

  /** Stamps the file, following symbolic links. Do this before reading it. */
  public static FileStamp of(Path file) throws IOException {
    return new FileStamp(file, Files.readAttributes(file, BasicFileAttributes.class));
  }

  /** Throws if the file has been changed, replaced or removed since it was stamped. */
  public void requireUnchanged() throws IOException {
    if (!isUnchanged()) {
      throw new XmlSortException(
          new Place(file.toString(), 0, 0),
          "the file changed while it was being sorted, and is left as it is now;"
              + " run again when nothing else is writing to it");
    }
  }

  /** Tells whether the file was written so lately that another write could get the same time. */
  public boolean isTooFresh() {
    boolean coarse = then.lastModifiedTime().toMillis() % 1_000 == 0;
    long age = System.currentTimeMillis() - then.lastModifiedTime().toMillis();
    return then.isRegularFile()
        && Math.abs(age) <= (coarse ? COARSE_TICK_MILLIS : FINE_TICK_MILLIS);
  }

  /** Tells whether the file is still as it was stamped. */
  public boolean isUnchanged() throws IOException {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return now.size() == then.size()
          && now.lastModifiedTime().equals(then.lastModifiedTime())
          && Objects.equals(now.fileKey(), then.fileKey());
    } catch (NoSuchFileException removed) {
      return false;
    }
  }
}
