package io.github.xmlsort.internal.list;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import java.io.IOException;
import java.util.Arrays;

/**
 * White space and comments that wait until what follows shows whose they are. They are numbered
 * <i>pieces</i>; a range of pieces goes to the record before, stays, or goes to the record after.
 */
final class Gap {
  /** What the pieces are written to. */
  final Bytes bytes = new Bytes();

  private int[] starts = new int[8];
  private int[] lineEnds = new int[8];
  private boolean[] comments = new boolean[8];
  private int size;
  private int commentCount;

  /** Begins a piece, whose bytes follow. More than two line ends mean no more than two. */
  void add(boolean comment, int lineEndCount) {
    if (size > 0 && !comment && !comments[size - 1]) {
      lineEnds[size - 1] = Math.min(2, lineEnds[size - 1] + lineEndCount);
      return;
    }
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, 2 * size);
      lineEnds = Arrays.copyOf(lineEnds, 2 * size);
      comments = Arrays.copyOf(comments, 2 * size);
    }
    starts[size] = bytes.length();
    lineEnds[size] = lineEndCount;
    comments[size++] = comment;
    commentCount += comment ? 1 : 0;
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
    commentCount = 0;
    bytes.clear();
  }

  /** Leaves the first pieces without bytes, so that they are not written twice. */
  void removeFirst(int count) {
    Arrays.fill(starts, 0, count, offset(count));
  }

  int offset(int piece) {
    return piece == size ? bytes.length() : starts[piece];
  }

  void copy(int from, int to, ByteSink sink) throws IOException {
    if (from < to) {
      sink.write(bytes.array(), offset(from), offset(to) - offset(from));
    }
  }

  boolean hasComments() {
    return commentCount > 0;
  }

  boolean hasComment(int from, int to) {
    for (int piece = from; commentCount > 0 && piece < to; piece++) {
      if (comments[piece]) {
        return true;
      }
    }
    return false;
  }

  boolean hasBlankLine(int from, int to) {
    for (int piece = from; piece < to; piece++) {
      if (isBlankLine(piece)) {
        return true;
      }
    }
    return false;
  }

  /** Returns where the white space at the end of a range starts. */
  int lastSpace(int from, int to) {
    return to > from && !comments[to - 1] ? to - 1 : to;
  }

  /** Returns the end of the comments that start on the line where the gap starts. */
  int endOfFirstLine(boolean recordFollows) {
    int end = 0;
    for (int piece = 0; piece < size; piece++) {
      end = comments[piece] ? piece + 1 : end;
      if (lineEnds[piece] > 0) {
        return end;
      }
    }
    return recordFollows ? 0 : end; // with a record after them on that line, they are its own
  }

  /** Returns the start of the comments that no blank line parts from the end of the gap. */
  int startOfLastParagraph(int from) {
    int start = size;
    for (int piece = size - 1; piece >= from && !isBlankLine(piece); piece--) {
      start = comments[piece] ? piece : start;
    }
    return start;
  }

  /**
   * Extends a record's trailing comments over ownerless ones that start where the last of them
   * ends. Left behind, those would trail whichever record moves here, and a second run would
   * differ.
   */
  int endOfChain(int from, int to) {
    int end = from;
    for (int piece = from;
        from > 0 && piece < to && (comments[piece] || lineEnds[piece] == 0);
        piece++) {
      end = comments[piece] ? piece + 1 : end;
    }
    return end;
  }

  private boolean isBlankLine(int piece) {
    return !comments[piece] && lineEnds[piece] > 1;
  }
}
