package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.bytes.ByteSink;
import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.bytes.Swar;
import io.github.xmlsort.internal.context.CompiledRule;
import io.github.xmlsort.internal.list.UniqueEntries;
import io.github.xmlsort.internal.sort.Entries;
import java.io.IOException;
import java.util.Arrays;

/** Writes the merged list inside its envelope and, if the rule says so, drops the repeats. */
final class ListWriter implements UniqueEntries.Observer {
  /** With {@code -u}, a record is followed by the index of its input, in this many bytes. */
  private static final int TRAILER = Long.BYTES;

  private static final long BYTES_PER_PROGRESS = 1 << 20;

  private final MergeContext merge;
  private final Envelope envelope;
  private final Progress progress;
  private final ByteSink out;

  /** The last record that was kept, if inputs are to be removed. Repeats are compared with it. */
  private final Bytes kept = new Bytes();

  private long doneBytes;
  private long reportedBytes;

  ListWriter(MergeContext merge, Envelope envelope, Progress progress, ByteSink out) {
    this.merge = merge;
    this.envelope = envelope;
    this.progress = progress;
    this.out = out;
  }

  /** Appends to a record what is needed to drop repeats. */
  static void addTrailer(Bytes payload, int input, boolean droppable) {
    Swar.set(payload.reserve(TRAILER), payload.length(), input);
    payload.setLength(payload.length() + TRAILER);
    UniqueEntries.mark(payload, droppable);
  }

  void write(Entries merged) throws IOException {
    CompiledRule rule = merge.rule();
    if (rule.rule().unique()) {
      write(new UniqueEntries(merged, rule.order(), merge.context().diagnostics(), this), TRAILER);
    } else {
      write(merged, 0);
    }
  }

  private void write(Entries records, int trailer) throws IOException {
    for (long position = 0; records.next(); position++) {
      int length = records.payloadLength() - trailer;
      envelope.writeBefore(position, out);
      out.write(records.array(), records.payloadOffset(), length);
      countProgress(length);
    }
  }

  @Override
  public void see(Entries record, boolean dropped) {
    int length = record.payloadLength() - TRAILER;
    if (dropped) {
      countProgress(length);
    }
    if (merge.files().areToBeRemoved()) {
      checkForLoss(record.array(), record.payloadOffset(), length, dropped);
    }
  }

  /** An input must not be removed if it holds the only copy of a dropped record. */
  private void checkForLoss(byte[] array, int offset, int length, boolean dropped) {
    int end = offset + length;
    int start = Swar.find(array, offset, end, '<'); // the indentation may differ
    if (!dropped) {
      kept.clear();
      kept.write(array, start, end - start);
    } else if (!Arrays.equals(array, start, end, kept.array(), 0, kept.length())) {
      merge
          .files()
          .markLoss(
              (int) Swar.get(array, end),
              "-u dropped a record of this file that differs from the one it kept");
    }
  }

  private void countProgress(int bytes) {
    doneBytes += bytes;
    if (doneBytes - reportedBytes >= BYTES_PER_PROGRESS) {
      reportedBytes = doneBytes;
      progress.written(doneBytes, merge.recordBytes());
    }
  }
}
