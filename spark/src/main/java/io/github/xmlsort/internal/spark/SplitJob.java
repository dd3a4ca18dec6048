package io.github.xmlsort.internal.spark;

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
import org.jspecify.annotations.Nullable;

/** How a task reads its split: as a sort does or, with several inputs, as a merge does. */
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
