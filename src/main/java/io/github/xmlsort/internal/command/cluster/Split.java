package io.github.xmlsort.internal.command.cluster;

import io.github.xmlsort.internal.engine.DocumentListener;
import io.github.xmlsort.internal.engine.RecordSink;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.Trait;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.engine.list.ListDispatcher;
import io.github.xmlsort.internal.engine.list.ListProcessor;
import io.github.xmlsort.internal.engine.list.SlotWriter;
import io.github.xmlsort.internal.engine.list.Sorting;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.split.PartReader.Boundary;
import io.github.xmlsort.report.Place;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A verified part of an input, which one task reads. Its <i>shares</i> are its parts of the
 * {@linkplain Buckets.SpanningList spanning lists}.
 *
 * @param index its number among those of all inputs
 * @param shares its parts of the lists that go through the shuffle, in the order of opening
 */
record Split(int index, int file, Boundary start, Boundary end, Place place, List<Share> shares)
    implements Serializable {

  /**
   * @param number how many lists the split opens before this one
   * @param list the number of the {@link Buckets.SpanningList}
   * @param first the number in that list of the split's first record
   */
  record Share(long number, int list, long first, long records, long bytes)
      implements Serializable {}

  /**
   * The job with which a task reads its split. With one input it reads as a sort does. With several
   * it reads as a merge does, where the white space before a record moves with it.
   */
  record SplitJob(boolean merges, @Nullable DocumentListener listener) implements Job {
    @Override
    public ListProcessor processor(SortContext context, CompiledRule rule) {
      return new Sorting(context, rule);
    }

    @Override
    public boolean has(Trait trait) {
      return trait == Trait.READS_ONLY_KEYS || trait == (merges ? Trait.MOVES_SPACE : Trait.SORTS);
    }

    /**
     * Returns a sink that sorts lists in the task, and writes them with all else that it is given.
     */
    RecordSink dispatcher(SortContext context, ByteSink out, boolean insideRecord) {
      return new ListDispatcher(
          context, this, new SlotWriter(context.workspace(), out), insideRecord);
    }
  }
}
