package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.bytes.ByteSink;
import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.bytes.Swar;
import io.github.xmlsort.internal.xml.tape.Tape;
import java.io.IOException;

/**
 * Keeps the lines of a list that has no parent, as in a log. A record takes along the white space
 * before it, but the first of each such file has none.
 */
final class RootLines {
  private final Bytes beforeFirst = new Bytes();
  private Bytes lineEnd = Bytes.of("\n");
  private boolean hasSeenSpace;

  /** Takes the body of the host's first record, up to its start tag. */
  RootLines(Bytes first) {
    beforeFirst.write(first.array(), 0, Swar.find(first.array(), 0, first.length(), '<'));
  }

  /** Is given the white space in the host. The first after a record shows how its lines end. */
  void see(Tape tape, int space) {
    int end = tape.end(space);
    if (!hasSeenSpace && Swar.find(tape.stored().array(), tape.start(space), end, '\r') < end) {
      lineEnd = Bytes.of("\r\n");
    }
    hasSeenSpace = true;
  }

  /** Writes the record that is at {@code [start, end)}, and has this position in the list. */
  void write(long position, byte[] bytes, int start, int end, ByteSink out) throws IOException {
    int markup = Swar.find(bytes, start, end, '<');
    if (position == 0) {
      out.write(beforeFirst);
    } else if (markup == start) {
      out.write(lineEnd);
    }
    int from = position == 0 ? markup : start;
    out.write(bytes, from, end - from);
  }
}
