package io.github.xmlsort.internal.command.cluster;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.command.cluster.Buckets.KeySample;
import io.github.xmlsort.internal.command.cluster.ShuffleBlock.Receipt;
import io.github.xmlsort.internal.command.cluster.Store.WorkFile;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.UniqueEntries;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.KeySequence;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.EntryQueue;
import io.github.xmlsort.internal.sort.ExternalSorter;
import io.github.xmlsort.internal.sort.KeyComparator;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The task after the shuffle. Blocks come in any order, so it first puts them back in the order of
 * the input. Then it sorts each bucket, and writes the records to a work file. Both sorts spill.
 */
final class BucketSorter implements UniqueEntries.Observer {
  /** A task that needs the middle of a segment must read it from its start, so they are short. */
  private static final int SEGMENTS_PER_SPLIT = 8;

  static final int NO_TIE = -1;

  /**
   * Records in a row in the work file.
   *
   * @param tie for a lone record that {@code -u} keeps here, but whose key other buckets may have
   *     too, the first splitter with that key
   */
  record Segment(long offset, long end, long records, int tie) implements Serializable {}

  /**
   * @param firstOrdinal the lowest number in the input that one of its records has
   * @param received how many records it had before any were dropped
   */
  record Sorted(int bucket, String file, long firstOrdinal, long received, List<Segment> segments)
      implements Serializable {}

  /** {@code changed} tells whether records were moved or dropped within a bucket. */
  record Result(List<Sorted> buckets, List<Receipt> receipts, boolean changed)
      implements Serializable {}

  private final Environment environment;
  private final SortContext context;
  private final Buckets buckets;
  private final WorkFile file;
  private final EntryFile.Writer writer;

  // Of the bucket that is being written
  private List<Segment> segments = new ArrayList<>();
  private long segmentStart;
  private long segmentRecords;
  private long segmentBytes;
  private boolean isKeeper;

  private BucketSorter(
      SortContext context, Buckets buckets, WorkFile file, Environment environment) {
    this.environment = environment;
    this.context = context;
    this.buckets = buckets;
    this.file = file;
    this.writer = new EntryFile.Writer(file);
  }

  static Result run(
      Environment environment, SortContext context, Buckets buckets, Iterator<byte[]> in)
      throws IOException {
    List<Receipt> receipts = new ArrayList<>();
    Entries blocks = inOrder(in, context, receipts);
    try (WorkFile file = environment.store().create("sorted")) {
      List<Sorted> sorted = new BucketSorter(context, buckets, file, environment).sortAll(blocks);
      return new Result(sorted, receipts, context.diagnostics().changed());
    }
  }

  @Override
  public void see(Entries record, boolean dropped) {
    isKeeper = !dropped;
  }

  private static Entries inOrder(Iterator<byte[]> in, SortContext context, List<Receipt> receipts)
      throws IOException {
    ExternalSorter sorter = context.workspace().newSorter(null);
    Bytes header = new Bytes();
    Bytes entries = new Bytes();
    while (in.hasNext()) {
      byte[] block = in.next();
      Receipt receipt = ShuffleBlock.receiptIn(block);
      if (receipt != null) {
        receipts.add(receipt);
        continue;
      }
      header.clear();
      header.write(block, 0, ShuffleBlock.HEADER);
      entries.clear();
      entries.write(block, ShuffleBlock.HEADER, block.length - ShuffleBlock.HEADER);
      sorter.add(header, entries);
    }
    return sorter.sorted();
  }

  private List<Sorted> sortAll(Entries blocks) throws IOException {
    List<Sorted> sorted = new ArrayList<>();
    EntryQueue block = new EntryQueue();
    for (boolean more = blocks.next(); more; ) {
      int bucket = ShuffleBlock.bucket(blocks.array(), blocks.keyOffset());
      long firstOrdinal = ShuffleBlock.firstOrdinal(blocks.array(), blocks.keyOffset());
      CompiledRule rule = context.rules().get(buckets.listOf(bucket).rule());
      KeySequence keys = new KeySequence(rule.order());
      long received = 0;
      try (ExternalSorter sorter = context.workspace().newSorter(rule.order().comparator())) {
        do {
          environment.store().stopIfCancelled();
          block.packed().write(blocks.array(), blocks.payloadOffset(), blocks.payloadLength());
          received += addAll(block, sorter, keys);
          more = blocks.next();
        } while (more && ShuffleBlock.bucket(blocks.array(), blocks.keyOffset()) == bucket);
        write(sorter.sorted(), bucket, rule);
      }
      sorted.add(new Sorted(bucket, file.path(), firstOrdinal, received, segments));
    }
    return sorted;
  }

  private int addAll(EntryQueue block, ExternalSorter sorter, KeySequence keys) throws IOException {
    Diagnostics diagnostics = context.diagnostics();
    int count = 0;
    for (; block.next(); count++) {
      if (!diagnostics.changed()
          && keys.next(block.array(), block.keyOffset(), block.keyLength()) < 0) {
        diagnostics.markChanged();
      }
      sorter.add(block);
    }
    return count;
  }

  private void write(Entries sorted, int bucket, CompiledRule rule) throws IOException {
    segments = new ArrayList<>();
    long segmentSize = environment.splitSize() / SEGMENTS_PER_SPLIT;
    Buckets.OfList list = buckets.listOf(bucket);
    Entries kept = rule.rule().unique() ? UniqueEntries.of(sorted, rule, context, this) : sorted;
    for (isKeeper = false; kept.next(); isKeeper = false) {
      int tie =
          isKeeper && !rule.dropsByIdentity()
              ? tieOf(kept, list, bucket - list.first(), rule.order().comparator())
              : NO_TIE;
      if (tie != NO_TIE) {
        endSegment(NO_TIE);
      }
      writer.add(kept, false);
      segmentRecords++;
      segmentBytes += kept.payloadLength();
      if (tie != NO_TIE || segmentBytes >= segmentSize) {
        endSegment(tie);
      }
    }
    endSegment(NO_TIE);
  }

  /** A key can be in two buckets only if the splitters between them have it. */
  private static int tieOf(
      Entries record, Buckets.OfList list, int bucket, @Nullable KeyComparator order) {
    int tie = NO_TIE;
    for (int at = Math.min(bucket, list.count() - 2); at >= 0; at--) {
      KeySample splitter = list.splitters().get(at);
      if (splitter.compareKey(record.array(), record.keyOffset(), record.keyLength(), order) == 0) {
        tie = at;
      } else if (at < bucket) {
        break;
      }
    }
    return tie;
  }

  private void endSegment(int tie) throws IOException {
    if (segmentRecords > 0) {
      long end = writer.endChunk();
      segments.add(new Segment(segmentStart, end, segmentRecords, tie));
      segmentStart = end;
      segmentRecords = 0;
      segmentBytes = 0;
    }
  }
}
