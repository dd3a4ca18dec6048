package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.xml.Tape;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Keeps one record to a line when the records have no parent element, as in a log. A record moves
 * with the white space before it, but the first record of each file has none. So a line end is
 * added when that record is no longer first, and removed from the record that now is.
 */
public final class RootLines implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] beforeFirst;
  private byte[] lineEnd = {'\n'};
  private boolean hasSeenSpace;

  /** Takes the body of the host's first record, up to its start tag. */
  RootLines(Bytes first) {
    beforeFirst = Arrays.copyOf(first.array(), Swar.find(first.array(), 0, first.length(), '<'));
  }

  /** Is given the white space in the host. The first after a record shows how its lines end. */
  void see(Tape tape, int space) {
    int end = tape.end(space);
    if (!hasSeenSpace && Swar.find(tape.stored().array(), tape.start(space), end, '\r') < end) {
      lineEnd = new byte[] {'\r', '\n'};
    }
    hasSeenSpace = true;
  }

  /** Writes the record that is at {@code [start, end)}, and has this position in the list. */
  public void write(long position, byte[] bytes, int start, int end, ByteSink out)
      throws IOException {
    int markup = Swar.find(bytes, start, end, '<');
    if (position == 0) {
      out.write(beforeFirst, 0, beforeFirst.length);
    } else if (markup == start) {
      out.write(lineEnd, 0, lineEnd.length);
    }
    int from = position == 0 ? markup : start;
    out.write(bytes, from, end - from);
  }
}
