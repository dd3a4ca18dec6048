package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.Trait;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.engine.list.ListProcessor;
import io.github.xmlsort.internal.engine.list.PayloadMaker;
import io.github.xmlsort.internal.engine.list.Sharing;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import org.jspecify.annotations.Nullable;

/**
 * The part of an {@link InputJob} that any thread can do: making a record ready for the merge.
 *
 * @param origin is null for the host, whose records need no change
 */
record RowJob(int input, @Nullable RecordOrigin origin, RecordOrigin host) implements Job {
  @Override
  public PayloadMaker payloadMaker(CompiledRule rule) {
    RecordImporter importer = origin == null ? null : new RecordImporter(origin, host, rule.rule());
    return entry -> {
      Bytes body = importer == null ? entry.body() : importer.of(entry);
      if (rule.rule().unique()) {
        ListWriter.addTrailer(body, input, entry);
      }
      return body;
    };
  }

  @Override
  public ListProcessor processor(SortContext context, CompiledRule rule) {
    throw new IllegalStateException("a range of a merge only records its list");
  }

  @Override
  public Sharing split() {
    return Sharing.ROWS;
  }

  @Override
  public boolean has(Trait trait) {
    return trait == Trait.READS_ONLY_KEYS || trait == Trait.MOVES_SPACE;
  }
}
