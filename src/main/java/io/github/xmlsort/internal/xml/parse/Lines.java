package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.io.Utf8;
import io.github.xmlsort.internal.xml.XmlCharacters;
import io.github.xmlsort.report.Place;

/**
 * Turns offsets in one block into lines and columns. CR, LF and CRLF each end a line. It counts
 * from the nearest place that it knows: the block's start, its end, or the last one asked for.
 */
final class Lines {
  /** An offset with its line and column. */
  record Mark(int offset, long line, long column) {}

  static final Lines NONE = new Lines(new Mark(0, 1, 1), new byte[0], 0, 0, false);

  static final int UNCOUNTED = -1;

  /** The flags of this many bytes fit in one word. */
  private static final int STRETCH = Long.SIZE;

  private final byte[] bytes;
  private final boolean xml11;
  private final Mark start;
  private final Mark end;
  private Mark latest;

  /**
   * Takes a block of this length, which starts where {@code before} ended.
   *
   * @param lineEnds how many lines end in it, or {@link #UNCOUNTED}
   */
  Lines(Mark before, byte[] bytes, int length, int lineEnds, boolean xml11) {
    this.bytes = bytes;
    this.xml11 = xml11;
    this.start = new Mark(0, before.line(), before.column());
    this.end = lineEnds == UNCOUNTED ? forward(start, length) : forward(start, length, lineEnds);
    this.latest = start;
  }

  /** Counts the lines that end in a stretch of XML 1.0. A block's padding must follow. */
  static int count(byte[] bytes, int from, int to) {
    int at = from;
    int count = 0;
    // Most documents have no CR, and counting only line feeds takes half the time.
    for (; to - at >= STRETCH; at += STRETCH) {
      int feeds = countFeeds(bytes, at);
      if (feeds < 0) {
        break;
      }
      count += feeds;
    }
    for (; at < to; at += Long.BYTES) {
      long word = Swar.get(bytes, at);
      long ends = Swar.matches(word, '\n');
      long returns = Swar.matches(word, '\r');
      if (returns != 0) {
        ends |= returns & ~Swar.matches(Swar.get(bytes, at + 1), '\n');
      }
      count += Long.bitCount(ends & Swar.firstBytes(to - at));
    }
    return count;
  }

  Mark end() {
    return end;
  }

  Place placeAt(String file, int offset) {
    Mark from = offset >= end.offset() ? end : offset >= latest.offset() ? latest : start;
    boolean endIsNearer = offset < end.offset() && end.offset() - offset < offset - from.offset();
    latest = endIsNearer ? backFromEnd(offset) : forward(from, offset);
    return new Place(file, latest.line(), Math.max(latest.column(), 1));
  }

  private Mark forward(Mark from, int offset) {
    return forward(from, offset, countLineEnds(from.offset(), offset));
  }

  private Mark forward(Mark from, int offset, long lineEnds) {
    long column =
        lineEnds == 0 ? from.column() + countCharacters(from.offset(), offset) : columnOf(offset);
    return new Mark(offset, from.line() + lineEnds, column);
  }

  private Mark backFromEnd(int offset) {
    long lineEnds = countLineEnds(offset, end.offset());
    long column =
        lineEnds == 0 ? end.column() - countCharacters(offset, end.offset()) : columnOf(offset);
    return new Mark(offset, end.line() - lineEnds, column);
  }

  private long columnOf(int offset) {
    for (int at = offset - 1; at >= 0; at--) {
      if (XmlCharacters.endsLine(bytes, at, xml11)) {
        return 1L + countCharacters(at + 1, offset);
      }
    }
    return start.column() + countCharacters(0, offset);
  }

  private long countLineEnds(int from, int to) {
    if (!xml11) {
      return count(bytes, from, to);
    }
    int count = 0;
    for (int at = from; at < to; at++) {
      count += XmlCharacters.endsLine(bytes, at, true) ? 1 : 0;
    }
    return count;
  }

  /** Counts the line feeds in a stretch, or returns -1 if it has a CR. */
  private static int countFeeds(byte[] bytes, int from) {
    long returns = 0;
    long flags = 0;
    for (int i = 0; i < Byte.SIZE; i++) {
      long word = Swar.get(bytes, from + i * Long.BYTES);
      long difference = word ^ (Swar.ONES * '\r');
      returns |= (difference - Swar.ONES) & ~difference;
      flags |= Swar.matches(word, '\n') >>> i;
    }
    return (returns & Swar.FLAGS) == 0 ? Long.bitCount(flags) : -1;
  }

  private int countCharacters(int from, int to) {
    int continuations = 0;
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      long word = Swar.get(bytes, at);
      continuations += Long.bitCount(word & ~(word << 1) & Swar.FLAGS);
    }
    for (; at < to; at++) {
      continuations += Utf8.isContinuation(bytes[at]) ? 1 : 0;
    }
    return to - from - continuations;
  }
}
