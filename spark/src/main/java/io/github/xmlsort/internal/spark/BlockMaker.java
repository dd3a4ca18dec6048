package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.PayloadMaker;
import io.github.xmlsort.internal.engine.list.UniqueEntries;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.sort.EntryQueue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Gathers the records of one split in a {@link ShuffleBlock} for each bucket, within a task's
 * memory.
 */
final class BlockMaker implements SkeletonWriter.Sender {
  /** Large enough that Spark's cost for each is nothing, and no burden to the garbage collector. */
  private static final int LARGEST_BLOCK = 256 << 10;

  /** Buffers grow beyond what they hold, and the split's own lists need memory too. */
  private static final int MEMORY_SHARE = 4;

  private final Buckets buckets;
  private final PayloadMaker payloads;
  private final Queue<Tuple2<Integer, byte[]>> out;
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

  BlockMaker(
      SortContext context,
      Split split,
      Buckets buckets,
      PayloadMaker payloads,
      Queue<Tuple2<Integer, byte[]>> out) {
    this.buckets = buckets;
    this.payloads = payloads;
    this.out = out;
    long count = 1;
    for (Split.Share share : split.shares()) {
      Buckets.OfList list = buckets.lists().get(share.list());
      outlets.add(new Outlet(share, list, context.rules().get(list.rule())));
      count += list.count();
    }
    this.blockSize = Math.min(LARGEST_BLOCK, context.settings().memory() / MEMORY_SHARE / count);
  }

  @Override
  public void send(int share, Entry entry) throws IOException {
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
      out.add(new Tuple2<>(buckets.partitions().get(number), packed));
      if (block.bytes() > 2 * blockSize) {
        outlet.blocks[bucket] = null; // one large record in each bucket would fill the heap
      }
      block.clear();
    }
  }
}
