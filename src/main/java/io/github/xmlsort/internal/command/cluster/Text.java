package io.github.xmlsort.internal.command.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.command.cluster.Storage.Extent;
import io.github.xmlsort.internal.command.cluster.Storage.InputFile;
import io.github.xmlsort.internal.engine.RelativePlaces;
import io.github.xmlsort.internal.io.BulkStreams;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.split.PartReader;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An input as plain UTF-8, which can be read from any offset: the file itself, or the work files
 * that it was unpacked into.
 *
 * @param charset the name of the encoding that the input has
 * @param failure why the input could not be unpacked beyond the last extent, if it could not
 */
record Text(InputFile input, String charset, List<Extent> extents, @Nullable String failure)
    implements Serializable {

  /** Takes a file as it is stored. */
  static Text of(InputFile file) {
    return new Text(file, UTF_8.name(), List.of(new Extent(file.path(), file.length())), null);
  }

  String name() {
    return input.name();
  }

  long length() {
    return extents.stream().mapToLong(Extent::length).sum();
  }

  /** Returns its bytes as this task can read them. */
  PartReader.Source in(Store store) {
    return (from, to) -> new TextInput(store, from, to);
  }

  /**
   * Reads a stretch of a {@link Text}. A reader takes any failure of its stream for a fault of the
   * document, which is never retried. So a failure of the store is thrown again by {@link #close},
   * where it fails the task and lets Spark try again.
   */
  private final class TextInput extends BulkStreams.In {
    private final Store store;
    private final Iterator<Extent> unread = extents.iterator();
    private final long end;
    private long position;
    private long extentEnd;
    private InputStream in = InputStream.nullInputStream();
    private @Nullable IOException storeFailure;

    TextInput(Store store, long from, long to) {
      this.store = store;
      this.position = from;
      this.end = to;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (length == 0 || position >= end) {
        return length == 0 ? 0 : -1;
      }
      try {
        store.stopIfCancelled();
        if (position < extentEnd || openNextExtent()) {
          int count =
              in.read(into, offset, (int) Math.min(length, Math.min(end, extentEnd) - position));
          if (count < 0) {
            throw PartReader.changed(name());
          }
          position += count;
          return count;
        }
      } catch (IOException e) {
        storeFailure = e;
        throw e;
      }
      if (failure != null) {
        throw new IOException(failure);
      }
      return -1;
    }

    @Override
    public void close() throws IOException {
      in.close();
      if (storeFailure != null) {
        throw new XmlSortException(input.place(), "cannot read: " + Storage.reason(storeFailure));
      }
    }

    private boolean openNextExtent() throws IOException {
      while (unread.hasNext()) {
        Extent extent = unread.next();
        extentEnd += extent.length();
        if (position < extentEnd) {
          in.close();
          in = store.storage().open(extent.file(), extent.length() - (extentEnd - position));
          return true;
        }
      }
      return false;
    }
  }

  /**
   * Divides a text into numbered <i>cells</i> of the split size. A split starts in one cell, and
   * ends at the first split point beyond that cell where its reader can stop. So at most one split
   * starts in a cell, and the cell's number identifies the split's {@link RelativePlaces}.
   */
  record Grid(long length, long splitSize) {
    /** No task can speculate before the first split has been read, so that one is short. */
    private static final long FIRST_CELL = 1 << 20;

    private static final long MOST_SPLITS = 1_000_000;

    Grid {
      requireFewSplits(length / splitSize);
    }

    static void requireFewSplits(long count) {
      if (count > MOST_SPLITS) {
        throw new UsageException(
            "that makes over a million splits of a file; raise the split size");
      }
    }

    int cellOf(long offset) {
      return offset < firstEnd() ? 0 : (int) (offset / splitSize) + 1;
    }

    /** Returns where the cell after the one with this offset starts. */
    long cellEnd(long offset) {
      return offset < firstEnd() ? firstEnd() : (offset / splitSize + 1) * splitSize;
    }

    private long firstEnd() {
      return length <= splitSize ? splitSize : Math.min(splitSize, FIRST_CELL);
    }
  }
}
