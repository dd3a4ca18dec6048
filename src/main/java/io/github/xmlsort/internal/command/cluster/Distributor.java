package io.github.xmlsort.internal.command.cluster;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.command.cluster.ShuffleBlock.Receipt;
import io.github.xmlsort.internal.command.cluster.SkeletonWriter.OpenTags;
import io.github.xmlsort.internal.command.cluster.Split.SplitJob;
import io.github.xmlsort.internal.command.cluster.Store.WorkFile;
import io.github.xmlsort.internal.command.merge.InputSurvey.SurveyedInput;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.RecordReader;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.PayloadMaker;
import io.github.xmlsort.internal.engine.list.UniqueEntries;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.sort.EntryQueue;
import io.github.xmlsort.internal.split.PartReader;
import io.github.xmlsort.report.XmlSortException;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The task before the shuffle. It reads its split a second time, now from a verified boundary. It
 * writes the split's {@linkplain SkeletonWriter skeleton}, and yields the records of the spanning
 * lists as blocks for the shuffle. It reads only as fast as the blocks are taken.
 */
final class Distributor implements Iterator<Map.Entry<Integer, byte[]>> {
  /**
   * What all of these tasks share.
   *
   * @param inputs is empty unless it is a merge
   * @param host the input that gives all but the records
   * @param found what the scans have found, which need not be looked for again
   */
  record Plan(
      Buckets buckets, List<SurveyedInput> inputs, int host, boolean parts, Diagnostics found)
      implements Serializable {}

  private final Environment environment;
  private final Split split;
  private final int receiptPartition;
  private final Queue<Map.Entry<Integer, byte[]>> ready = new ArrayDeque<>();
  private final SortContext context;
  private final PartReader reader;
  private final BlockMaker blocks;
  private final SkeletonWriter skeleton;
  private final RecordReader records;
  private boolean ended;

  Distributor(Environment environment, Plan plan, Text text, Split split) throws IOException {
    this.environment = environment;
    this.split = split;
    this.receiptPartition = split.index() % plan.buckets().partitionCount();
    this.context = closedWithTask(environment.newContext(plan.found()));
    Store store = environment.store();
    this.reader =
        closedWithTask(
            new PartReader(context, text.in(store), split.start(), split.place(), Long.MAX_VALUE));
    boolean isHost = split.file() == plan.host();
    PayloadMaker payloads =
        isHost
            ? Entry::body
            : plan.inputs().get(split.file()).importerInto(plan.inputs().get(plan.host()), context);
    this.blocks = new BlockMaker(plan.buckets(), payloads);
    OpenTags tags = new OpenTags();
    SplitJob job = new SplitJob(environment.merges(), plan.parts() && isHost ? tags : null);
    WorkFile file = isHost ? closedWithTask(store.create("skeleton")) : null;
    this.skeleton = new SkeletonWriter(context, job, tags, split.shares(), blocks, file);
    this.records = reader.recordsFrom(split.start(), context, job, skeleton);
  }

  @Override
  public boolean hasNext() {
    try {
      while (ready.isEmpty() && !ended) {
        step();
      }
    } catch (IOException | OutOfMemoryError e) {
      throw new UncheckedIOException(environment.placed(e, reader.place()));
    }
    return !ready.isEmpty();
  }

  @Override
  public Map.Entry<Integer, byte[]> next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return ready.remove();
  }

  private void step() throws IOException {
    try {
      if (reader.step(records, split.end().offset())) {
        return;
      }
      reader.readTo(records, split.end());
    } catch (XmlSortException e) {
      // Only the rewriting of a record for a merge is new. All else the scan would have met.
      if (!environment.merges() || !e.place().file().equals(split.place().file())) {
        throw e;
      }
      end(new Receipt(split.index(), null, false, false, environment.placed(e, split.place())));
      return;
    }
    if (!blocks.isComplete()) {
      throw PartReader.changed(split.place().file());
    }
    blocks.flushAll();
    Receipt.Skeleton written = skeleton.finish();
    Diagnostics found = context.diagnostics();
    end(new Receipt(split.index(), written, found.changed(), found.dropped(), null));
  }

  private void end(Receipt receipt) throws IOException {
    reader.close();
    ready.add(Map.entry(receiptPartition, ShuffleBlock.of(receipt)));
    ended = true;
  }

  private <T extends Closeable> T closedWithTask(T resource) {
    environment.store().executor().closeWithTask(resource);
    return resource;
  }

  /**
   * Gathers the records of one split in a {@link ShuffleBlock} for each bucket, within a task's
   * memory.
   */
  final class BlockMaker {
    /**
     * Large enough that Spark's cost for each is nothing, and no burden to the garbage collector.
     */
    private static final int LARGEST_BLOCK = 256 << 10;

    /** Buffers grow beyond what they hold, and the split's own lists need memory too. */
    private static final int MEMORY_SHARE = 4;

    private final Buckets buckets;
    private final PayloadMaker payloads;
    private final List<Outlet> outlets = new ArrayList<>();
    private final long blockSize;

    /** The blocks of one list. */
    private static final class Outlet {
      final Buckets.OfList list;
      final CompiledRule rule;
      final long end;
      final @Nullable EntryQueue[] blocks;
      final long[] firstOrdinals;
      long ordinal;

      Outlet(Split.Share share, Buckets.OfList list, CompiledRule rule) {
        this.list = list;
        this.rule = rule;
        this.ordinal = share.first();
        this.end = share.first() + share.records();
        this.blocks = new EntryQueue[list.count()];
        this.firstOrdinals = new long[list.count()];
      }
    }

    BlockMaker(Buckets buckets, PayloadMaker payloads) {
      this.buckets = buckets;
      this.payloads = payloads;
      long count = 1;
      for (Split.Share share : split.shares()) {
        Buckets.OfList list = buckets.lists().get(share.list());
        outlets.add(new Outlet(share, list, context.rules().get(list.rule())));
        count += list.count();
      }
      this.blockSize = Math.min(LARGEST_BLOCK, context.settings().memory() / MEMORY_SHARE / count);
    }

    void send(int share, Entry entry) throws IOException {
      Outlet outlet = outlets.get(share);
      Bytes payload = payloads.payloadOf(entry);
      if (outlet.rule.rule().unique()) {
        UniqueEntries.mark(payload, entry);
      }
      // Only a task that has all the records of a key can tell their identities apart.
      long ordinal = outlet.rule.dropsByIdentity() ? Long.MAX_VALUE : outlet.ordinal;
      int bucket = outlet.list.find(entry.key(), ordinal, outlet.rule.order().comparator());
      EntryQueue block = outlet.blocks[bucket];
      if (block == null) {
        block = new EntryQueue();
        outlet.blocks[bucket] = block;
      }
      if (block.bytes() == 0) {
        outlet.firstOrdinals[bucket] = outlet.ordinal;
      }
      block.add(entry.key(), payload);
      outlet.ordinal++;
      if (block.bytes() >= blockSize) {
        flush(outlet, bucket);
      }
    }

    /** Tells whether each list has had as many records as the scan counted. */
    boolean isComplete() {
      return outlets.stream().allMatch(outlet -> outlet.ordinal == outlet.end);
    }

    void flushAll() {
      for (Outlet outlet : outlets) {
        for (int bucket = 0; bucket < outlet.blocks.length; bucket++) {
          flush(outlet, bucket);
          outlet.blocks[bucket] = null;
        }
      }
    }

    private void flush(Outlet outlet, int bucket) {
      EntryQueue block = outlet.blocks[bucket];
      if (block != null && block.bytes() > 0) {
        int number = outlet.list.first() + bucket;
        byte[] packed = ShuffleBlock.of(number, outlet.firstOrdinals[bucket], block.packed());
        ready.add(Map.entry(buckets.partitions().get(number), packed));
        if (block.bytes() > 2 * blockSize) {
          outlet.blocks[bucket] = null; // one large record in each bucket would fill the heap
        }
        block.clear();
      }
    }
  }
}
