package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.TaskQueue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The entries of all runs between two splitters, merged by a thread of its own. The object is used
 * again for a later part.
 */
final class MergePart implements TaskQueue.Task {
  /** The first entry of a segment. Its run decides among equal keys, so ties can be cut too. */
  record Splitter(Bytes key, int runIndex) {
    boolean isAfter(byte[] array, int at, int itsRun) {
      int from = at + EntryFormat.HEADER;
      int to = from + EntryFormat.keyLength(array, at);
      int sign = Arrays.compareUnsigned(array, from, to, key.array(), 0, key.length());
      return sign < 0 || (sign == 0 && itsRun < runIndex);
    }
  }

  /**
   * The segments of one run that may hold entries of a part. The first may start before the part,
   * and the last may end after it.
   */
  static final class Window {
    long from;
    long to;
    int bytes;
    int lastExtent;
    int lastBytes;

    void addSegment(int extent, int length) {
      to += extent;
      bytes += length;
      lastExtent = extent;
      lastBytes = length;
    }

    /** Follows on the window of the part before, and shares its last segment if told to. */
    void startAfter(Window before, boolean sharesLast) {
      lastExtent = sharesLast ? before.lastExtent : 0;
      lastBytes = sharesLast ? before.lastBytes : 0;
      to = before.to;
      from = to - lastExtent;
      bytes = lastBytes;
    }
  }

  final Window[] windows;

  /** The part's first entry, and the first after it. They are null at the ends of the list. */
  @Nullable Splitter lower;

  @Nullable Splitter upper;

  /** For each entry: the separator, then the key if that is wanted, then the payload. */
  final Bytes output = new Bytes();

  int count;

  /** For each entry, the length of its key in the output and that of its payload. */
  int[] lengths = new int[2];

  private final List<SortedRun> runs;
  private final @Nullable Bytes separator;
  private final byte[] input;

  /** With a separator the keys are left out. No part's windows hold more than the capacity. */
  MergePart(List<SortedRun> runs, @Nullable Bytes separator, int capacity) {
    this.runs = runs;
    this.separator = separator;
    this.input = new byte[capacity];
    this.windows = new Window[runs.size()];
    for (int run = 0; run < windows.length; run++) {
      windows[run] = new Window();
    }
    output.reserve(capacity);
  }

  @Override
  public void run() throws IOException {
    Merge merge = new Merge(readSlices(), null);
    output.setLength(0);
    count = 0;
    while (merge.nextKey()) {
      append(merge);
    }
  }

  private List<Slice> readSlices() throws IOException {
    List<Slice> slices = new ArrayList<>();
    int at = 0;
    for (int run = 0; run < windows.length; run++) {
      Window window = windows[run];
      runs.get(run).copy(window.from, window.to, input, at);
      int end = at + window.bytes;
      // A splitter's own run is cut exactly at it.
      int first = lower == null || lower.runIndex == run ? at : find(lower, run, at, end);
      int last = Math.max(first, end - window.lastBytes);
      int stop = upper == null || upper.runIndex == run ? end : find(upper, run, last, end);
      if (first < stop) {
        slices.add(new Slice(input, first, stop));
      }
      at = end;
    }
    return slices;
  }

  /** Returns where the first entry of a run is that does not come before the splitter. */
  private int find(Splitter splitter, int run, int from, int to) {
    int at = from;
    while (at < to && splitter.isAfter(input, at, run)) {
      at += EntryFormat.size(input, at);
    }
    return at;
  }

  private void append(Entries entry) {
    int keyLength = separator == null ? entry.keyLength() : 0;
    if (separator != null) {
      output.write(separator);
    }
    output.write(input, entry.payloadOffset() - keyLength, keyLength + entry.payloadLength());
    if (2 * count == lengths.length) {
      lengths = Arrays.copyOf(lengths, 2 * lengths.length);
    }
    lengths[2 * count] = keyLength;
    lengths[2 * count + 1] = entry.payloadLength();
    count++;
  }

  /** One run's share of the part. */
  private static final class Slice extends ArrayEntries {
    private final byte[] bytes;
    private final int end;
    private int position;

    Slice(byte[] bytes, int from, int to) {
      this.bytes = bytes;
      this.position = from;
      this.end = to;
    }

    @Override
    public boolean next() {
      if (position == end) {
        return false;
      }
      position = showPacked(bytes, position);
      return true;
    }
  }
}
