package io.github.xmlsort.internal.command.versions;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.ExternalSorter;
import java.io.IOException;

/**
 * Builds the result of {@code --as xml}: one of the documents with only some of its records. What
 * stands outside the records is cut into numbered pieces, and a sorter puts each chosen record
 * after the piece that the first record of its parent followed.
 */
final class Delta implements ByteSink {
  private static final int LONGEST_PIECE = 1 << 16;

  private final ExternalSorter sorter;
  private final Bytes piece = new Bytes();
  private final Bytes body = new Bytes();
  private long pieces;

  Delta(ExternalSorter sorter) {
    this.sorter = sorter;
  }

  /** Takes bytes from outside the records. */
  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    piece.write(bytes, offset, length);
    if (piece.length() > LONGEST_PIECE) {
      endPiece();
    }
  }

  /** Returns the number of the latest piece, which ends here. */
  long endPiece() throws IOException {
    if (!piece.isEmpty()) {
      sorter.add(Comparison.keyOf(++pieces), piece);
      piece.clear();
    }
    return pieces;
  }

  /** The sort is stable, so the records of one piece stay behind it, in the order given. */
  void add(Version record) throws IOException {
    body.clear();
    record.writeBody(body);
    sorter.add(Comparison.keyOf(record.anchor), body);
  }

  void writeTo(ByteSink out) throws IOException {
    endPiece();
    for (Entries parts = sorter.sorted(); parts.next(); ) {
      out.write(parts.array(), parts.payloadOffset(), parts.payloadLength());
    }
  }
}
