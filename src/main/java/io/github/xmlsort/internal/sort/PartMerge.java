package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.TaskQueue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The last merge of a long list, cut by key into parts that several threads merge side by side.
 *
 * <p>The caller's thread merges only the runs' marks, and so meets their segments in the order of
 * their first keys. When it has passed enough segments for a part, the next mark is the splitter at
 * which that part ends. So all parts are of about one size, however the keys are spread.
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
}
