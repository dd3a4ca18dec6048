package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.bytes.ByteSink;
import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.bytes.Swar;
import io.github.xmlsort.internal.key.order.KeySequence;
import io.github.xmlsort.internal.sort.Entries;
import java.io.IOException;
import java.util.Arrays;

/** Writes the merged list among its surroundings and, if the rule says so, drops the repeats. */
final class ListWriter {
  /** Where repeats are dropped, a payload ends in its input's index and whether it may go. */
  private static final int TRAILER = Long.BYTES;

  private static final long BYTES_PER_PROGRESS = 1 << 20;

  private final Shared shared;
  private final Surroundings surroundings;
  private final ByteSink out;
  private final KeySequence keys;
  private final boolean unique;

  /** The record for whose sake others are dropped, if inputs are to be removed. */
  private final Bytes keeper = new Bytes();

  ListWriter(Shared shared, Surroundings surroundings, ByteSink out) {
    this.shared = shared;
    this.surroundings = surroundings;
    this.out = out;
    this.keys = new KeySequence(shared.rule().order());
    this.unique = shared.rule().rule().unique();
  }

  static void addTrailer(Bytes payload, int input, boolean droppable) {
    Swar.set(payload.reserve(TRAILER), payload.length(), (long) input << 1 | (droppable ? 1 : 0));
    payload.setLength(payload.length() + TRAILER);
  }

  void write(Entries records, Progress progress) throws IOException {
    long count = 0;
    long done = 0;
    long reported = 0;
    while (records.next()) {
      int length = records.payloadLength() - (unique ? TRAILER : 0);
      if (!unique || !isRepeat(records, length)) {
        surroundings.writeBefore(count++, out);
        out.write(records.array(), records.payloadOffset(), length);
      }
      done += records.payloadLength();
      if (done - reported >= BYTES_PER_PROGRESS) {
        progress.written(done, shared.recordBytes());
        reported = done;
      }
    }
  }

  private boolean isRepeat(Entries record, int length) {
    int end = record.payloadOffset() + length;
    long trailer = Swar.get(record.array(), end);
    boolean droppable = (trailer & 1) != 0;
    keys.next(record.array(), record.keyOffset(), record.keyLength());
    boolean repeat = keys.isRepeat(droppable);
    if (repeat) {
      shared.context().diagnostics().markChanged();
    }
    if (droppable && shared.originals().areToBeRemoved()) {
      int start = Swar.find(record.array(), record.payloadOffset(), end, '<');
      if (!repeat) {
        keeper.clear();
        keeper.write(record.array(), start, end - start);
      } else if (!Arrays.equals(record.array(), start, end, keeper.array(), 0, keeper.length())) {
        shared
            .originals()
            .markLoss(
                (int) (trailer >>> 1),
                "-u dropped a record of this file that differs from the one it kept");
      }
    }
    return repeat;
  }
}
