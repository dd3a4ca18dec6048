package io.github.xmlsort.internal.split;

import io.github.xmlsort.internal.engine.RecordReader;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.xml.WhiteSpace;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds <i>split points</i>: offsets between two sibling elements, such as the one after {@code
 * </page>} when {@code <page>} follows. It prefers those that are nearest to the root.
 *
 * <p>It scans backwards and does not parse, so tags in a comment or a CDATA section can mislead it.
 * That costs time but never a result, since a split point counts only if a reader really stops
 * there. What follows a split point is always as {@link RecordReader#stop} demands.
 */
public final class SplitPointFinder {
  /**
   * A place where a range may end.
   *
   * @param kind stands for the names of the two elements. Split points of a kind mostly have one
   *     state
   */
  record SplitPoint(int offset, long kind) {}

  private static final int NONE = -1;

  /**
   * After so many split points of the usual kind, it looks whether one further out has turned up.
   */
  private static final int POINTS_PER_SURVEY = 64;

  private long usualKind;
  private volatile long avoidedKind;
  private int untilSurvey;

  // Of the bytes behind the markup that it is looking at
  /** Where the next start tag is, if only white space and comments come before that. */
  private int sibling;

  private boolean commentsFollow;

  /** The end of the first of those comments that ends a line. */
  private int pointAfterComment;

  /**
   * Looks at the second half of the text, and at the first only if that has no split point. Unless
   * it surveys all of that, it takes the first split point that is of the usual kind.
   */
  @Nullable SplitPoint find(Bytes text, boolean mustSurvey) {
    byte[] bytes = text.array();
    boolean surveys = untilSurvey-- <= 0 || mustSurvey;
    SplitPoint best = null;
    int bestDepth = Integer.MAX_VALUE;
    int depth = 0;
    sibling = NONE;
    int next = lastMarkup(text);
    for (int at = before(bytes, next - 1); at != NONE; next = at, at = before(bytes, at)) {
      if (best != null && next < text.length() / 2) {
        break;
      }
      SplitPoint point = pointAfter(bytes, at, next);
      if (point != null && point.kind() == usualKind && !surveys) {
        return point;
      }
      if (point != null
          && (depth < bestDepth
              || (depth == bestDepth && (best == null || merit(point) > merit(best))))) {
        best = point;
        bestDepth = depth;
      }
      depth -= depthChange(bytes, at, next);
    }
    usualKind = best == null ? usualKind : best.kind();
    untilSurvey = POINTS_PER_SURVEY;
    return best;
  }

  /**
   * Returns the last split point of the usual kind, or null if there is none or a survey is due.
   */
  @Nullable SplitPoint findUsual(Bytes text) {
    byte[] bytes = text.array();
    sibling = NONE;
    int next = untilSurvey > 0 ? lastMarkup(text) : 0;
    for (int at = before(bytes, next - 1); at != NONE; next = at, at = before(bytes, at)) {
      SplitPoint point = pointAfter(bytes, at, next);
      if (point != null && point.kind() == usualKind) {
        untilSurvey--;
        return point;
      }
    }
    return null;
  }

  /** Returns every split point in the text, at any depth, from the first to the last. */
  List<SplitPoint> findAll(Bytes text) {
    byte[] bytes = text.array();
    List<SplitPoint> points = new ArrayList<>();
    sibling = NONE;
    int next = text.length();
    for (int at = before(bytes, next - 1); at != NONE; next = at, at = before(bytes, at)) {
      SplitPoint point = pointAfter(bytes, at, next);
      if (point != null) {
        points.add(point);
      }
    }
    Collections.reverse(points);
    return points;
  }

  /**
   * Has the next survey prefer any other kind at the same depth. In a plist, for example, a reader
   * can stop between a value and a key, but not between a key and its value. Any thread may call
   * it.
   */
  void avoid(long kind) {
    avoidedKind = kind;
  }

  private int merit(SplitPoint point) {
    if (point.kind() == avoidedKind) {
      return -1;
    }
    return point.kind() == usualKind ? 1 : 0;
  }

  /**
   * The last tag may be cut off, and a reader may have to see the whole tag after a split point.
   */
  private static int lastMarkup(Bytes text) {
    return before(text.array(), text.length());
  }

  /** Takes the markup that starts here, with any text up to the next. */
  private @Nullable SplitPoint pointAfter(byte[] bytes, int at, int next) {
    int end = next;
    while (WhiteSpace.includes(bytes[end - 1])) {
      end--;
    }
    boolean isBare = end - at > 2 && bytes[end - 1] == '>';
    boolean endsLine = end < next && (bytes[end] == '\n' || bytes[end] == '\r');
    if (isBare && bytes[end - 2] == '-' && bytes[end - 3] == '-') {
      commentsFollow = true;
      pointAfterComment = endsLine ? end : pointAfterComment;
      return null;
    }
    SplitPoint point = null;
    boolean endsElement = isBare && (bytes[at + 1] == '/' || bytes[end - 2] == '/');
    int offset = !commentsFollow || endsLine ? end : pointAfterComment;
    if (endsElement && sibling != NONE && offset != NONE) {
      long names = hashOfName(bytes, sibling, hashOfName(bytes, at, 0));
      point = new SplitPoint(offset, 2 * names + (offset == end ? 0 : 1));
    }
    sibling = isStartTag(bytes, at) ? at : NONE;
    commentsFollow = false;
    pointAfterComment = NONE;
    return point;
  }

  private static int depthChange(byte[] bytes, int at, int next) {
    if (!isStartTag(bytes, at)) {
      return bytes[at + 1] == '/' ? -1 : 0;
    }
    return bytes[Swar.find(bytes, at, next, '>') - 1] == '/' ? 0 : 1;
  }

  private static boolean isStartTag(byte[] bytes, int at) {
    return bytes[at + 1] != '/' && bytes[at + 1] != '!' && bytes[at + 1] != '?';
  }

  private static long hashOfName(byte[] bytes, int tag, long seed) {
    long hash = 31 * seed;
    for (int at = tag + (bytes[tag + 1] == '/' ? 2 : 1); at < bytes.length; at++) {
      if (bytes[at] == '>' || bytes[at] == '/' || (bytes[at] >= 0 && bytes[at] <= ' ')) {
        break;
      }
      hash = 131 * hash + bytes[at];
    }
    return hash;
  }

  /** Returns the place of the last {@code <} before this one. */
  private static int before(byte[] bytes, int end) {
    int at = end;
    while (at >= Long.BYTES && Swar.matches(Swar.get(bytes, at - Long.BYTES), '<') == 0) {
      at -= Long.BYTES;
    }
    do {
      at--;
    } while (at >= 0 && bytes[at] != '<');
    return Math.max(at, NONE);
  }

  /**
   * Iterates over the split points in a stretch of a text. It searches windows at fixed offsets, so
   * that the task that ends a split and the task that starts the next find the same split points.
   */
  public static final class SplitPoints {
    private static final int WINDOW = 128 << 10;

    /**
     * The tag before a split point and the name after it may reach this far into the next window.
     */
    private static final int OVERLAP = 64 << 10;

    private final PartReader.Source text;
    private final long textLength;
    private final long from;
    private final long to;
    private final Bytes bytes = new Bytes();
    private Iterator<SplitPointFinder.SplitPoint> found = Collections.emptyIterator();
    private long bytesStart;
    private long windowEnd;
    private long offset;
    private long kind;

    /** Takes the split points in {@code [from, to)}. */
    public SplitPoints(PartReader.Source text, long textLength, long from, long to) {
      this.textLength = textLength;
      this.text = text;
      this.from = from;
      this.to = Math.min(to, textLength);
      this.windowEnd = from / WINDOW * WINDOW;
    }

    public boolean next() throws IOException {
      while (found.hasNext() || readWindow()) {
        if (found.hasNext()) {
          SplitPointFinder.SplitPoint point = found.next();
          offset = bytesStart + point.offset();
          kind = point.kind();
          if (offset >= Math.max(from, windowEnd - WINDOW) && offset < Math.min(to, windowEnd)) {
            return true;
          }
        }
      }
      return false;
    }

    public long offset() {
      return offset;
    }

    /** Returns a hash of the names of the elements before and after the split point. */
    public long kind() {
      return kind;
    }

    /** Returns some of what follows the split point. */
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
      int length = (int) (Math.min(windowEnd + OVERLAP, textLength) - bytesStart);
      bytes.clear();
      try (InputStream in = text.open(bytesStart, bytesStart + length)) {
        bytes.setLength(in.readNBytes(bytes.reserve(length), 0, length));
      }
      found = new SplitPointFinder().findAll(bytes).iterator();
      return true;
    }
  }
}
