package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.command.merge.SurveyedInput;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.RecordReader;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.PayloadMaker;
import io.github.xmlsort.report.XmlSortException;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import scala.Tuple2;

/**
 * The task before the shuffle. It reads its split again, now from an edge that is known to be true,
 * writes the skeleton, and hands Spark the blocks. It reads only as fast as Spark takes those.
 */
final class Distributor implements Iterator<Tuple2<Integer, byte[]>> {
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
  private final Queue<Tuple2<Integer, byte[]>> ready = new ArrayDeque<>();
  private final SortContext context;
  private final SplitReader reader;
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
            new SplitReader(context, store, text, split.start(), split.place(), Long.MAX_VALUE));
    boolean isHost = split.file() == plan.host();
    PayloadMaker payloads =
        isHost
            ? Entry::body
            : plan.inputs().get(split.file()).importerInto(plan.inputs().get(plan.host()), context);
    this.blocks = new BlockMaker(context, split, plan.buckets(), payloads, ready);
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
  public Tuple2<Integer, byte[]> next() {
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
      throw InputFile.changed(split.place().file());
    }
    blocks.flushAll();
    Receipt.Skeleton written = skeleton.finish();
    Diagnostics found = context.diagnostics();
    end(new Receipt(split.index(), written, found.changed(), found.dropped(), null));
  }

  private void end(Receipt receipt) throws IOException {
    reader.close();
    ready.add(new Tuple2<>(receiptPartition, ShuffleBlock.of(receipt)));
    ended = true;
  }

  private static <T extends Closeable> T closedWithTask(T resource) {
    TaskCompletionListener closer =
        task -> {
          try {
            resource.close();
          } catch (IOException e) {
            // What matters of a task that succeeds was closed before its receipt was sent.
          }
        };
    TaskContext.get().addTaskCompletionListener(closer);
    return resource;
  }
}
