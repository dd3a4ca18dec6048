package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.command.merge.RootLines;
import io.github.xmlsort.internal.engine.list.SlotWriter;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Lookahead;
import io.github.xmlsort.internal.io.Varint;
import io.github.xmlsort.internal.sort.Entries;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes pieces of the output, by filling the slots of their skeletons with the sorted records. */
final class PieceWriter {
  private static final int BUFFER_SIZE = 128 << 10;

  private final Store store;
  private final SlotWriter out;
  private final SlotWriter.Channel slots;
  private final ByteSink intoSlot;
  private final @Nullable RootLines rootLines;
  private final Bytes lined = new Bytes();

  /** Is 0 for the first record of the output. */
  private long position;

  /** {@code followsRecords} tells whether the output has sorted records before its pieces. */
  PieceWriter(Store store, SlotWriter out, @Nullable RootLines rootLines, boolean followsRecords) {
    this.store = store;
    this.out = out;
    this.slots = out.newChannel();
    this.intoSlot = slots::fill;
    this.rootLines = rootLines;
    this.position = followsRecords ? 1 : 0;
  }

  void write(Piece piece) throws IOException {
    List<EntryFile.Reader> readers =
        piece.fillings().stream().map(filling -> new EntryFile.Reader(store, filling)).toList();
    try {
      if (piece.skeleton() == null) {
        for (Entries records : readers) {
          while (records.next()) {
            write(records, out);
          }
        }
      } else if (piece.from() < piece.to()) {
        try (InputStream in = store.open(piece.skeleton(), piece.from())) {
          fill(new Lookahead(in, BUFFER_SIZE), piece.to() - piece.from(), readers);
        }
      }
    } finally {
      for (EntryFile.Reader reader : readers) {
        reader.close();
      }
    }
  }

  private void write(Entries record, ByteSink sink) throws IOException {
    int start = record.payloadOffset();
    if (rootLines == null) {
      sink.write(record.array(), start, record.payloadLength());
    } else {
      lined.clear();
      rootLines.write(position++, record.array(), start, start + record.payloadLength(), lined);
      sink.write(lined);
    }
  }

  /** Reads what a {@link SkeletonWriter} has written. */
  private void fill(Lookahead in, long length, List<EntryFile.Reader> readers) throws IOException {
    for (long left = length; left > 0; ) {
      require(in, 1);
      byte[] bytes = in.array();
      int limit = in.position() + (int) Math.min(in.available(), left);
      int mark = in.position();
      while (mark < limit && bytes[mark] != SkeletonWriter.MARK) {
        mark++;
      }
      out.write(bytes, in.position(), mark - in.position());
      left -= mark - in.position();
      in.moveTo(mark);
      if (mark < limit) {
        left -= fillRow(in, readers);
      }
    }
  }

  /** Returns the length of the row's mark. */
  private int fillRow(Lookahead in, List<EntryFile.Reader> readers) throws IOException {
    int[] numbers = new int[3];
    int length = 1;
    for (int i = 0; i < numbers.length; i++) {
      int start = length;
      do {
        require(in, ++length);
      } while (!Varint.isLast(in.array()[in.position() + length - 1]));
      numbers[i] = (int) Varint.get(in.array(), in.position() + start);
    }
    Entries records = readers.get(numbers[0]);
    int count = numbers[1];
    int space = numbers[2];
    require(in, length + space);
    // No list loses all its records, so its first slot is never dropped and needs no special care.
    slots.addSlots(false, count, in.array(), in.position() + length, space);
    in.moveTo(in.position() + length + space);
    for (int slot = 0; slot < count; slot++) {
      if (records.next()) {
        write(records, intoSlot);
      } else {
        slots.drop();
      }
    }
    return length + space;
  }

  private static void require(Lookahead in, int count) throws IOException {
    if (in.peek(count - 1) < 0) {
      in.throwIfFailed();
      throw new EOFException("a file in the work folder was cut short");
    }
  }
}
