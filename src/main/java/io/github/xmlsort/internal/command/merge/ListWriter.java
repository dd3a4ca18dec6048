package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.command.merge.MergeOperation.MergeProgress;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.list.Shortlist;
import io.github.xmlsort.internal.engine.list.UniqueEntries;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes the merged list inside its envelope and, if the rule says so, drops the repeats. */
final class ListWriter implements UniqueEntries.Observer {
  /** To be dropped, a record is followed by the index of its input, in this many bytes. */
  private static final int TRAILER = Long.BYTES;

  private static final long BYTES_PER_PROGRESS = 1 << 20;

  private final MergeContext merge;
  private final Envelope envelope;
  private final MergeProgress progress;
  private final ByteSink out;

  /** Is null unless inputs are to be removed. */
  private final @Nullable DroppedRepeats repeats;

  private long doneBytes;
  private long reportedBytes;

  ListWriter(MergeContext merge, Envelope envelope, MergeProgress progress, ByteSink out) {
    this.merge = merge;
    this.envelope = envelope;
    this.progress = progress;
    this.out = out;
    this.repeats = merge.files.areToBeRemoved() ? new DroppedRepeats() : null;
  }

  /** Appends to a record what is needed to drop repeats. */
  static void addTrailer(Bytes payload, int input, Entry entry) {
    Swar.set(payload.reserve(TRAILER), payload.length(), input);
    payload.setLength(payload.length() + TRAILER);
    UniqueEntries.mark(payload, entry);
  }

  void write(Entries merged) throws IOException {
    CompiledRule rule = merge.rule();
    if (rule.rule().unique()) {
      write(UniqueEntries.of(merged, rule, merge.context, this), TRAILER);
    } else {
      write(merged, merge.needsTrailers() ? TRAILER : 0);
    }
  }

  /** Returns the input of a record that has its trailer, or -1 if it cannot be dropped. */
  static int inputToDropFrom(Entries record) {
    byte[] array = record.array();
    int end = record.payloadOffset() + record.payloadLength();
    return UniqueEntries.identityBefore(array, end) == null
        ? -1
        : (int) Swar.get(array, end - UniqueEntries.lengthOfMarkBefore(array, end) - TRAILER);
  }

  private void write(Entries all, int trailer) throws IOException {
    Entries records = Shortlist.first(merge.context.settings().head(), all);
    boolean hasMarks = trailer > 0 && !merge.rule().rule().unique(); // -u hides them
    Wrapper wrapper = merge.wrapper;
    RootLines rootLines = merge.rootLines;
    for (long position = 0; records.next(); position++) {
      int length = records.payloadLength() - trailer;
      if (hasMarks) {
        int end = records.payloadOffset() + records.payloadLength();
        length -= UniqueEntries.lengthOfMarkBefore(records.array(), end);
      }
      envelope.writeBefore(position, out);
      if (wrapper != null) {
        wrapper.startLine(out);
      }
      int start = records.payloadOffset();
      if (rootLines == null) {
        out.write(records.array(), start, length);
      } else {
        rootLines.write(position, records.array(), start, start + length, out);
      }
      countProgress(length);
    }
  }

  @Override
  public void see(Entries record, boolean dropped) {
    int length = record.payloadLength() - TRAILER;
    if (dropped) {
      countProgress(length);
    }
    if (repeats != null) {
      int end = record.payloadOffset() + length;
      int start =
          Swar.find(record.array(), record.payloadOffset(), end, '<'); // not the indentation
      repeats.add(record.array(), start, end, (int) Swar.get(record.array(), end), dropped);
    }
  }

  private void countProgress(int bytes) {
    doneBytes += bytes;
    if (doneBytes - reportedBytes >= BYTES_PER_PROGRESS) {
      reportedBytes = doneBytes;
      progress.written(doneBytes, merge.recordBytes);
    }
  }

  /**
   * Guards {@code --remove-inputs} under {@code -u}. Records with equal keys may differ otherwise.
   * If a dropped record differs from the one that is kept, its input has the only copy, and is
   * marked so that no input is removed.
   */
  private final class DroppedRepeats {
    private static final int NONE = -1;

    private final boolean keepsLast = merge.rule().rule().keep() == Rule.Keep.LAST;

    /** The record that the next is compared with. */
    private final Bytes earlier = new Bytes();

    /** When the last is kept: the input of the record before this one, if that was dropped. */
    private int droppedFrom = NONE;

    /**
     * When the last is kept: the input of the latest dropped record that is unlike its successor.
     */
    private int unlikeFrom = NONE;

    /** Takes each droppable record {@code [start, end)} in order. */
    void add(byte[] array, int start, int end, int input, boolean dropped) {
      boolean differs = !Arrays.equals(array, start, end, earlier.array(), 0, earlier.length());
      if (keepsLast) {
        followToLast(differs, input, dropped);
      } else if (dropped && differs) {
        markLoss(input);
      }
      if (keepsLast || !dropped) {
        earlier.clear();
        earlier.write(array, start, end - start);
      }
    }

    private void followToLast(boolean differs, int input, boolean dropped) {
      if (differs && droppedFrom != NONE) {
        unlikeFrom = droppedFrom;
      }
      droppedFrom = dropped ? input : NONE;
      if (!dropped && unlikeFrom != NONE) {
        markLoss(unlikeFrom);
        unlikeFrom = NONE;
      }
    }

    private void markLoss(int input) {
      merge.files.markLoss(
          input, "-u dropped a record of this file that differs from the one it kept");
    }
  }
}
