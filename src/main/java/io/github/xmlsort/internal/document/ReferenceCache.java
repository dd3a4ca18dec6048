package io.github.xmlsort.internal.document;

import io.github.xmlsort.internal.io.FileStamp;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the reference orders of an {@code XmlSorter} between calls, so that a reference file
 * ({@code withLike}) is read again only when it has changed. Thread-safe; a call under way keeps
 * the order that it began with.
 */
public final class ReferenceCache {
  private final Processor plain;
  private final List<FileStamp> stamps = new ArrayList<>();
  private @Nullable Processor ready;

  public ReferenceCache(Processor plain) {
    this.plain = plain;
  }

  /** Returns a processor that follows the files as they are now. */
  public synchronized Processor processor() throws XmlSortException {
    if (ready != null && isCurrent()) {
      return ready;
    }
    ready = null; // frees the old keys before the new ones are read
    boolean stamped = stamp();
    Processor read = plain.withReferenceOrders();
    ready = stamped ? read : null;
    return read;
  }

  /** Returns whether the stamps are sure to show any later change. */
  private boolean stamp() {
    stamps.clear();
    try {
      for (Path file : ReferenceReader.filesOf(plain.rules())) {
        stamps.add(FileStamp.of(file));
      }
      return stamps.stream().noneMatch(FileStamp::isTooFresh);
    } catch (IOException reportedWhenItIsOpened) {
      return false;
    }
  }

  private boolean isCurrent() {
    try {
      for (FileStamp stamp : stamps) {
        if (!stamp.isUnchanged()) {
          return false;
        }
      }
      return true;
    } catch (IOException reportedWhenItIsOpened) {
      return false;
    }
  }
}
