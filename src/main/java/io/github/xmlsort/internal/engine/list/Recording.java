package io.github.xmlsort.internal.engine.list;

import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.EntryPacker;
import io.github.xmlsort.internal.engine.ListSink;
import io.github.xmlsort.internal.engine.RecordSink;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.Trait;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.sort.EntryQueue;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a reader has found in one range of a document, kept until the ranges before it have been
 * taken. It is a series of steps. Records in a row with the same white space before each are one
 * step, so most ranges have only a few. The object is used again for a later range.
 */
public final class Recording implements ByteSink {
  // The kinds of step
  private static final int WRITE = 0;
  private static final int OPEN = 1;
  private static final int FIRST_SLOT = 2;
  private static final int ROW = 3;
  private static final int END = 4;

  // The numbers of a step
  private static final int KIND = 0;

  /** The list's number in the order of opening, or for OPEN its rule. */
  private static final int LIST = 1;

  /** How much of {@link #bytes} is the step's: what stays, or the white space before each slot. */
  private static final int LENGTH = 2;

  private static final int SLOTS = 3;
  private static final int ENTRIES = 4;
  private static final int STEP_SIZE = 5;

  private final Bytes bytes = new Bytes();
  private final EntryQueue entries = new EntryQueue();
  private final EntryPacker packer = new EntryPacker();
  private int[] steps = new int[STEP_SIZE];

  /** Where the latest step starts. */
  private int last = -STEP_SIZE;

  private int lists;

  /** The entries were made by the job's {@link PayloadMaker}. */
  private boolean hasPayloads;

  private boolean wantsBodies;

  public void clear() {
    bytes.clear();
    entries.clear();
    last = -STEP_SIZE;
    lists = 0;
  }

  /** Returns how much memory its content takes. */
  public long size() {
    return (long) bytes.length() + entries.bytes() + (long) Integer.BYTES * (last + STEP_SIZE);
  }

  /** Tells whether it holds nothing but records of a list that is open before and after it. */
  public boolean isOneRow() {
    return last == STEP_SIZE && steps[KIND] == OPEN && steps[last + KIND] == ROW;
  }

  /** Returns a sink that records the outermost lists, and arranges those inside records at once. */
  public RecordSink sink(SortContext context, Job job) {
    return new Sink(context, job);
  }

  /** Takes bytes that need nothing more done to them. */
  @Override
  public void write(byte[] array, int offset, int length) {
    if (!isLast(WRITE, 0)) {
      addStep(WRITE, 0);
    }
    addBytes(array, offset, length);
  }

  /** Can be called once. */
  void replay(ListDispatcher target, Place start) throws IOException {
    List<ListDispatcher.Connection> opened = new ArrayList<>(lists);
    for (int step = 0, at = 0; step <= last; at += steps[step + LENGTH], step += STEP_SIZE) {
      int list = steps[step + LIST];
      switch (steps[step + KIND]) {
        case WRITE -> target.write(bytes.array(), at, steps[step + LENGTH]);
        case OPEN -> opened.add(target.openList(list));
        case END -> opened.get(list).endList();
        default -> replayRow(step, at, opened.get(list), start);
      }
    }
  }

  private void replayRow(int step, int at, ListDispatcher.Connection list, Place start)
      throws IOException {
    boolean startsList = steps[step + KIND] == FIRST_SLOT;
    if (steps[step + SLOTS] > 0) {
      list.addSlots(startsList, steps[step + SLOTS], bytes.array(), at, steps[step + LENGTH]);
    }
    list.addRecorded(entries, steps[step + ENTRIES], hasPayloads ? null : packer, start);
  }

  private boolean isLast(int kind, int list) {
    return last >= 0 && steps[last + KIND] == kind && steps[last + LIST] == list;
  }

  private boolean endsWith(byte[] space, int offset, int length) {
    return steps[last + LENGTH] == length
        && Swar.equal(bytes.array(), bytes.length() - length, space, offset, length);
  }

  private void addStep(int kind, int list) {
    last += STEP_SIZE;
    if (last == steps.length) {
      steps = Arrays.copyOf(steps, 2 * last);
    }
    Arrays.fill(steps, last, last + STEP_SIZE, 0);
    steps[last + KIND] = kind;
    steps[last + LIST] = list;
  }

  private void addBytes(byte[] array, int offset, int length) {
    bytes.write(array, offset, length);
    steps[last + LENGTH] += length;
  }

  private final class Sink implements RecordSink {
    private final SortContext context;
    private final Job job;
    private final @Nullable RecordWatcher[] watchers;
    private final @Nullable PayloadMaker[] makers;

    Sink(SortContext context, Job job) {
      this.context = context;
      this.job = job;
      wantsBodies = job.has(Trait.WANTS_BODIES);
      this.watchers = new RecordWatcher[context.rules().size()];
      this.makers = new PayloadMaker[watchers.length];
      for (int rule = 0; rule < watchers.length; rule++) {
        makers[rule] = job.payloadMaker(context.rules().get(rule));
        hasPayloads = makers[rule] != null;
        watchers[rule] = job.watcher(context, context.rules().get(rule));
      }
    }

    @Override
    public void write(byte[] array, int offset, int length) {
      Recording.this.write(array, offset, length);
    }

    @Override
    public ListSink openList(int rule) {
      addStep(OPEN, rule);
      return new RecordedList(lists++, makers[rule], watchers[rule]);
    }

    @Override
    public RecordSink insideRecord(ByteSink out) {
      return new ListDispatcher(context, job, new SlotWriter(context.workspace(), out), true);
    }
  }

  private final class RecordedList implements ListSink {
    private final int number;
    private final @Nullable PayloadMaker maker;
    private final @Nullable RecordWatcher watcher;

    RecordedList(int number, @Nullable PayloadMaker maker, @Nullable RecordWatcher watcher) {
      this.number = number;
      this.maker = maker;
      this.watcher = watcher;
    }

    @Override
    public void addSlot(boolean startsList, byte[] space, int offset, int length) {
      if (startsList || !isLast(ROW, number) || !endsWith(space, offset, length)) {
        addStep(startsList ? FIRST_SLOT : ROW, number);
        addBytes(space, offset, length);
      }
      steps[last + SLOTS]++;
    }

    @Override
    public void see(Tape tape, int from, int to) {
      if (watcher != null) {
        watcher.see(tape, from, to);
      }
    }

    @Override
    public void add(Entry entry) throws IOException {
      if (watcher != null) {
        watcher.endRecord(entry);
      }
      if (!isLast(ROW, number) && !isLast(FIRST_SLOT, number)) {
        addStep(ROW, number);
      }
      steps[last + ENTRIES]++;
      entries.add(
          entry.key(), maker == null ? packer.pack(entry, wantsBodies) : maker.payloadOf(entry));
    }

    @Override
    public void endList() {
      addStep(END, number);
    }
  }
}
