package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.io.BulkStreams;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stretch of a {@link Text}. A reader takes any failure of its stream for a fault of the
 * document, which is never retried. So a failure of the store is thrown again by {@link #close},
 * where it fails the task and lets Spark try again.
 */
final class TextInput extends BulkStreams.In {
  private final Store store;
  private final Text text;
  private final Iterator<Text.Extent> extents;
  private final long end;
  private long position;
  private long extentEnd;
  private InputStream in = InputStream.nullInputStream();
  private @Nullable IOException storeFailure;

  TextInput(Store store, Text text, long from, long to) {
    this.store = store;
    this.text = text;
    this.extents = text.extents().iterator();
    this.position = from;
    this.end = to;
  }

  /** Reads a file as it is stored. */
  static TextInput raw(Store store, InputFile file, long from) {
    List<Text.Extent> whole = List.of(new Text.Extent(file.path(), file.length()));
    return new Text(file, "", whole, null).open(store, from, Long.MAX_VALUE);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0 || position >= end) {
      return length == 0 ? 0 : -1;
    }
    try {
      Environment.stopIfCancelled();
      if (position < extentEnd || openNextExtent()) {
        int count =
            in.read(into, offset, (int) Math.min(length, Math.min(end, extentEnd) - position));
        if (count < 0) {
          throw InputFile.changed(text.name());
        }
        position += count;
        return count;
      }
    } catch (IOException e) {
      storeFailure = e;
      throw e;
    }
    if (text.failure() != null) {
      throw new IOException(text.failure());
    }
    return -1;
  }

  @Override
  public void close() throws IOException {
    in.close();
    if (storeFailure != null) {
      throw new XmlSortException(
          text.input().place(), "cannot read: " + Store.reason(storeFailure));
    }
  }

  private boolean openNextExtent() throws IOException {
    while (extents.hasNext()) {
      Text.Extent extent = extents.next();
      extentEnd += extent.length();
      if (position < extentEnd) {
        in.close();
        in = store.open(extent.file(), extent.length() - (extentEnd - position));
        return true;
      }
    }
    return false;
  }
}
