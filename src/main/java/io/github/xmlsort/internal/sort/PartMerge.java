package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.TaskQueue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The final merge of a long list, divided by key into parts that several threads merge at once.
 *
 * <p>Each run has a sparse index, with a <i>mark</i> for the first key of every segment of a few
 * kilobytes. The caller's thread merges only these marks. When it has passed enough segments for a
 * part, the next mark becomes the <i>splitter</i> at which that part ends. So all parts have about
 * the same size, however the keys are distributed.
 */
public final class PartMerge extends ArrayEntries {
  private final List<SortedRun> runs;
  private final PartSizes sizes;
  private final @Nullable Bytes separator;
  private final List<Segments> segments = new ArrayList<>();
  private final Merge marks;
  private final TaskQueue<MergePart> queue;
  private boolean hasMark;

  /** The part that was submitted last. */
  private @Nullable MergePart newest;

  // The part that is being read, and how far.
  private @Nullable MergePart current;
  private int index;
  private int position;

  PartMerge(List<SortedRun> runs, PartSizes sizes, @Nullable Bytes separator) {
    this.runs = runs;
    this.sizes = sizes;
    this.separator = separator;
    for (SortedRun run : runs) {
      segments.add(run.segments());
    }
    this.marks = new Merge(segments, null);
    this.queue = new TaskQueue<>("xmlsort-merge", sizes.threads());
  }

  /** Moves to the next part, whose entries {@link #nextInPart} then steps through. */
  public boolean nextPart() throws IOException {
    if (newest == null) {
      hasMark = marks.next();
    }
    while (hasMark && queue.size() < sizes.parts() - (current == null ? 0 : 1)) {
      submit(new MergePart(runs, separator, sizes.capacity()));
    }
    if (hasMark && current != null) {
      submit(current);
    }
    current = queue.size() == 0 ? null : queue.take();
    index = 0;
    position = 0;
    for (int run = 0; current != null && run < runs.size(); run++) {
      runs.get(run).freeBefore(current.windows[run].from);
    }
    return current != null;
  }

  /** Returns the payloads of the current part, each after the separator if one was given. */
  public Bytes joined() {
    return Objects.requireNonNull(current).output;
  }

  /** Returns how many entries the current part has. */
  public int count() {
    return Objects.requireNonNull(current).count;
  }

  public boolean nextInPart() {
    MergePart part = current;
    if (part == null || index == part.count) {
      return false;
    }
    int keyOffset = position + (separator == null ? 0 : separator.length());
    show(part.output.array(), keyOffset, part.lengths[2 * index], part.lengths[2 * index + 1]);
    position = payloadOffset() + payloadLength();
    index++;
    return true;
  }

  /** Steps through the entries of all parts. */
  @Override
  public boolean next() throws IOException {
    return nextInPart() || (nextPart() && nextInPart());
  }

  long memory() {
    return sizes.memory();
  }

  /** Waits for the threads. An interrupt would close the spill files, which others may share. */
  void close() {
    queue.cancel(/* interrupt= */ false, Long.MAX_VALUE);
  }

  private void submit(MergePart part) throws IOException {
    if (newest != null) {
      part.lower = Objects.requireNonNull(newest.upper);
      for (int run = 0; run < runs.size(); run++) {
        part.windows[run].startAfter(newest.windows[run], run != part.lower.runIndex());
      }
    }
    for (int bytes = 0; hasMark && bytes < sizes.bytes(); hasMark = marks.next()) {
      Segments segment = segments.get(marks.winner());
      part.windows[marks.winner()].addSegment(segment.extent, segment.bytes);
      bytes += segment.bytes;
    }
    part.upper = hasMark ? splitter() : null;
    newest = part;
    queue.submit(part);
  }

  private MergePart.Splitter splitter() {
    Bytes key = new Bytes();
    key.write(marks.array(), marks.keyOffset(), marks.keyLength());
    return new MergePart.Splitter(key, marks.winner());
  }

  /**
   * The entries of all runs between two splitters, merged by a thread of its own. The object is
   * used again for a later part.
   */
  private static final class MergePart implements TaskQueue.Task {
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

  /**
   * How a {@link PartMerge} spends its memory.
   *
   * @param bytes a part ends once it has new segments of this length
   * @param capacity the most that it then reads, with the segments that it shares with the one
   *     before
   * @param parts how many are in memory at once
   */
  record PartSizes(int bytes, int capacity, int parts, int threads) {
    /** Makes hand-overs rare, and still fits the processor's cache. */
    private static final int GOOD_BYTES = 1 << 20;

    /** A part should be this many times as long as what it reads in vain. */
    private static final int GOOD_RATIO = 8;

    private static final int MOST_BYTES = 64 << 20;

    /** A part's input, its output, and the lengths of its entries. */
    private static final int BUFFERS = 3;

    /** They keep the threads busy while the caller writes, or waits for a spill file to close. */
    private static final int SPARE_PARTS = 6;

    /** Where memory is short, long parts gain more than many: each reads a piece of every run. */
    private static final int FEWEST_SPARE_PARTS = 2;

    /** Returns null if parts would not fit in this memory, or the runs cannot be cut. */
    static @Nullable PartSizes of(List<SortedRun> runs, long memory, int threads) {
      long shared = 0;
      int longestSegment = 0;
      for (SortedRun run : runs) {
        if (!run.hasSegments()) {
          return null;
        }
        shared += run.longestSegment();
        longestSegment = Math.max(longestSegment, run.longestSegment());
      }
      long extra = shared + longestSegment;
      int wantedParts = threads + SPARE_PARTS;
      long good = Math.max(GOOD_BYTES, GOOD_RATIO * shared);
      long bytes =
          Math.max(
              shared, Math.min(good, memory / BUFFERS / (threads + FEWEST_SPARE_PARTS) - extra));
      int parts = (int) Math.min(wantedParts, memory / BUFFERS / (bytes + extra));
      return parts < 2 || bytes > MOST_BYTES
          ? null
          : new PartSizes((int) bytes, (int) (bytes + extra), parts, Math.min(threads, parts));
    }

    long memory() {
      return (long) BUFFERS * capacity * parts;
    }
  }
}
