package io.github.xmlsort.internal.parse;

import io.github.xmlsort.internal.tape.Utf8;
import io.github.xmlsort.internal.tape.Words;
import io.github.xmlsort.report.Place;

/** Counts lines and columns through one block after another. CR, LF and CRLF each end a line. */
final class LineCounter {
  private final String file;
  private byte[] bytes = new byte[0];
  private boolean xml11;
  private long blockLine = 1;
  private long blockColumn = 1;
  private int offset;
  private long line = 1;
  private long column = 1;

  LineCounter(String file) {
    this.file = file;
  }

  /** Is called once, before the first block. A byte-order mark takes no column. */
  void start(Head head) {
    xml11 = head.isXml11();
    column = head.hasMark() ? 0 : 1;
  }

  /** Goes on with a block that starts where counting stands. */
  void enter(byte[] block) {
    bytes = block;
    offset = 0;
    blockLine = line;
    blockColumn = column;
  }

  Place placeAt(int target) {
    moveTo(target);
    return new Place(file, line, Math.max(column, 1));
  }

  void moveTo(int target) {
    if (target < offset) {
      offset = 0;
      line = blockLine;
      column = blockColumn;
    }
    long lineEnds = countLineEnds(offset, target);
    line += lineEnds;
    int lineStart = offset;
    if (lineEnds > 0) {
      lineStart = startOfLine(target);
      column = 1;
    }
    column += countCharacters(lineStart, target);
    offset = target;
  }

  private long countLineEnds(int from, int to) {
    long count = 0;
    int at = from;
    for (; !xml11 && at + Long.BYTES <= to; at += Long.BYTES) {
      long word = Words.get(bytes, at);
      long ends = Words.matches(word, '\n');
      long returns = Words.matches(word, '\r');
      if (returns != 0) {
        ends |= returns & ~Words.matches(Words.get(bytes, at + 1), '\n');
      }
      count += Long.bitCount(ends);
    }
    for (; at < to; at++) {
      count += BlockText.endsLine(bytes, at, xml11) ? 1 : 0;
    }
    return count;
  }

  private int startOfLine(int inLine) {
    int at = inLine - 1;
    while (!BlockText.endsLine(bytes, at, xml11)) {
      at--;
    }
    return Math.min(inLine, at + Utf8.length(bytes[at]));
  }

  private int countCharacters(int from, int to) {
    int continuations = 0;
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      long word = Words.get(bytes, at);
      continuations += Long.bitCount(word & ~(word << 1) & Words.FLAGS);
    }
    for (; at < to; at++) {
      continuations += Utf8.isContinuation(bytes[at]) ? 1 : 0;
    }
    return to - from - continuations;
  }
}
