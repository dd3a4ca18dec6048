package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.Tape;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * White space and comments that wait until the next token shows whose they are. Each comment, and
 * each run of white space, is one numbered <i>piece</i>. The first pieces may go to the record
 * before, the last ones to the record after, and those between stay.
 */
final class PendingTrivia {
  /** What the pieces are written to. */
  final Bytes bytes = new Bytes();

  /** The text of each comment, for the rules that order by it. */
  private final List<byte[]> texts = new ArrayList<>();

  private int[] starts = new int[8];
  private int[] lineEnds = new int[8];
  private boolean[] comments = new boolean[8];
  private int size;
  private int commentCount;

  /** The last piece that is a comment for a tool, or -1. */
  private int lastForTool = -1;

  /** Begins a piece, whose bytes follow. Line ends count up to two, which make a blank line. */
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
    lastForTool = -1;
    bytes.clear();
    texts.clear();
  }

  /** Keeps the text of the comment that was just added. The stored bytes differ by front end. */
  void keepText(Tape tape, int comment) {
    Bytes text = new Bytes();
    tape.appendValue(comment, text);
    texts.add(Arrays.copyOf(text.array(), text.length()));
  }

  /** Appends the kept text of each comment in a range after a byte that XML cannot hold. */
  void appendTexts(int from, int to, int mark, Bytes out) {
    int comment = 0;
    for (int piece = 0; piece < to; piece++) {
      if (comments[piece] && piece >= from) {
        out.write(mark);
        out.write(texts.get(comment), 0, texts.get(comment).length);
      }
      comment += comments[piece] ? 1 : 0;
    }
  }

  int offset(int piece) {
    return piece == size ? bytes.length() : starts[piece];
  }

  void copy(int from, int to, ByteSink sink) throws IOException {
    if (from < to) {
      sink.write(bytes.array(), offset(from), offset(to) - offset(from));
    }
  }

  /** Says that a tool reads the comment that was just added. */
  void markForTool() {
    lastForTool = size - 1;
  }

  boolean hasCommentForTool(int from) {
    return lastForTool >= from;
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

  /** Returns the end of the comments that start on the first line, where the last record ends. */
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

  /** Returns the start of the comments that no blank line parts from the token that follows. */
  int startOfLastParagraph(int from) {
    int start = size;
    for (int piece = size - 1; piece >= from && !isBlankLine(piece); piece--) {
      start = comments[piece] ? piece : start;
    }
    return start;
  }

  /**
   * Extends the trailing comments, which end at {@code from}, over any that start on the line where
   * they end, as the second does in {@code <p/><!--a\nb--> <!--c-->}. Left behind, it would trail
   * whichever record is sorted to this slot, and a second run would move it.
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

  /** Tells whether a comment here comes straight after a blank line, or first in its parent. */
  boolean opensGroup(int piece, boolean atStartOfParent) {
    return piece < size
        && ((piece > 0 && isBlankLine(piece - 1)) || (atStartOfParent && !hasComment(0, piece)));
  }

  private boolean isBlankLine(int piece) {
    return !comments[piece] && lineEnds[piece] > 1;
  }
}
