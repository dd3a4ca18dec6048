package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.ListSink;
import io.github.xmlsort.internal.engine.RecordSink;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Counts and samples the records of the lists that reach beyond a split, and keeps nothing else.
 */
final class ListCounter implements RecordSink {
  /** A key may be a whole record. Any bytes can part two tasks, so its start is enough. */
  private static final int LONGEST_SAMPLE = 512;

  private final SortContext context;
  private final SplitJob job;
  private final long stride;
  private final List<Counted> lists = new ArrayList<>();
  private long opened;
  private long inherited;
  private long untilSample;
  private boolean hasOtherBytes;

  /** It takes a sample every {@code stride} bytes of records, from a point that the seed picks. */
  ListCounter(SortContext context, SplitJob job, long stride, long seed) {
    this.context = context;
    this.job = job;
    this.stride = stride;
    this.untilSample = new SplittableRandom(seed).nextLong(stride);
  }

  /** Says that the lists so far were open before the split. */
  void markInherited() {
    inherited = opened;
  }

  boolean hasOnlyRecords() {
    return !hasOtherBytes && opened == 1 && inherited == 1 && !lists.get(0).ended;
  }

  List<Scan.ListCount> counts() {
    return lists.stream().map(Counted::count).toList();
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    hasOtherBytes |= length > 0;
  }

  @Override
  public ListSink openList(int rule) {
    Counted list = new Counted(opened++, rule);
    lists.add(list);
    return list;
  }

  @Override
  public RecordSink insideRecord(ByteSink out) {
    return job.dispatcher(context, out, true); // keys are read after the lists inside are sorted
  }

  private final class Counted implements ListSink {
    private final long number;
    private final int rule;
    private final List<KeySample> samples = new ArrayList<>();
    private long records;
    private long bytes;
    private boolean ended;

    Counted(long number, int rule) {
      this.number = number;
      this.rule = rule;
    }

    Scan.ListCount count() {
      return new Scan.ListCount(number, rule, number < inherited, !ended, records, bytes, samples);
    }

    @Override
    public void addSlot(boolean startsList, byte[] space, int offset, int length) {}

    @Override
    public void see(Tape tape, int from, int to) {}

    @Override
    public void add(Entry entry) {
      bytes += entry.body().length();
      for (untilSample -= entry.body().length(); untilSample < 0; untilSample += stride) {
        Bytes key = entry.key();
        boolean mayCut = context.rules().get(rule).order().comparator() == null;
        int length = mayCut ? Math.min(key.length(), LONGEST_SAMPLE) : key.length();
        samples.add(new KeySample(Arrays.copyOf(key.array(), length), records));
      }
      records++;
    }

    @Override
    public void endList() {
      ended = true;
      // In a merge the list goes on in the next file. A second one is an error, found later.
      if (number >= inherited && !(job.merges() && number == 0)) {
        lists.remove(lists.lastIndexOf(this));
      }
    }
  }
}
