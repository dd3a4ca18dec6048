package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.split.SplitPointFinder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Iterator;

/**
 * Steps through the places in a text that look like the gap between two siblings. It looks at fixed
 * windows, so the tasks on both sides of a boundary find the same ones.
 */
final class SplitPoints {
  private static final int WINDOW = 128 << 10;

  /** The tag before a cut and the name after it may reach this far into the next window. */
  private static final int OVERLAP = 64 << 10;

  private final Store store;
  private final Text text;
  private final long from;
  private final long to;
  private final Bytes bytes = new Bytes();
  private Iterator<SplitPointFinder.Cut> found = Collections.emptyIterator();
  private long bytesStart;
  private long windowEnd;
  private long offset;
  private long kind;

  /** Takes the cuts in {@code [from, to)}. */
  SplitPoints(Store store, Text text, long from, long to) {
    this.store = store;
    this.text = text;
    this.from = from;
    this.to = Math.min(to, text.length());
    this.windowEnd = from / WINDOW * WINDOW;
  }

  boolean next() throws IOException {
    while (found.hasNext() || readWindow()) {
      if (found.hasNext()) {
        SplitPointFinder.Cut cut = found.next();
        offset = bytesStart + cut.offset();
        kind = cut.kind();
        if (offset >= Math.max(from, windowEnd - WINDOW) && offset < Math.min(to, windowEnd)) {
          return true;
        }
      }
    }
    return false;
  }

  long offset() {
    return offset;
  }

  /** See {@link SplitPointFinder.Cut#kind}. */
  long kind() {
    return kind;
  }

  /** Returns some of what follows the cut. */
  InputStream following() {
    int start = (int) (offset - bytesStart);
    return new ByteArrayInputStream(bytes.array(), start, bytes.length() - start);
  }

  private boolean readWindow() throws IOException {
    if (windowEnd >= to) {
      return false;
    }
    bytesStart = Math.max(0, windowEnd - OVERLAP);
    windowEnd += WINDOW;
    int length = (int) (Math.min(windowEnd + OVERLAP, text.length()) - bytesStart);
    bytes.clear();
    try (InputStream in = text.open(store, bytesStart, bytesStart + length)) {
      bytes.setLength(in.readNBytes(bytes.reserve(length), 0, length));
    }
    found = new SplitPointFinder().findAll(bytes).iterator();
    return true;
  }
}
