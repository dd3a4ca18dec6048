package io.github.xmlsort.internal.engine.list;

import io.github.xmlsort.internal.engine.ReaderPolicy;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.Trait;
import io.github.xmlsort.internal.key.CompiledRule;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * What a run does with the lists of a document: {@link #SORT}, {@link #CHECK}, or the work of a
 * subcommand such as {@code uniq}. A job makes a {@link ListProcessor} for each rule, and says how
 * far its work can be shared among threads.
 */
public interface Job extends ReaderPolicy {
  /** Sorts every list. */
  Job SORT =
      new Job() {
        @Override
        public ListProcessor processor(SortContext context, CompiledRule rule) {
          return new Sorting(context, rule);
        }

        @Override
        public Sharing sharing() {
          return Sharing.SORTING;
        }

        @Override
        public PayloadMaker payloadMaker(CompiledRule rule) {
          return new Sorting.Payloads(rule.rule().unique());
        }

        @Override
        public boolean has(Trait trait) {
          return trait == Trait.SORTS || trait == Trait.READS_ONLY_KEYS;
        }
      };

  /** Finds what sorting would change. Its output means nothing. */
  Job CHECK =
      new Job() {
        @Override
        public ListProcessor processor(SortContext context, CompiledRule rule) {
          return new Checking(context, rule, null);
        }

        @Override
        public ListProcessor innerProcessor(SortContext context, CompiledRule rule) {
          return new Checking(context, rule, new Sorting(context, rule));
        }

        @Override
        public Sharing sharing() {
          return Sharing.CHECKING;
        }

        @Override
        public boolean has(Trait trait) {
          return trait == Trait.SORTS || trait == Trait.READS_ONLY_KEYS || trait == Trait.CHECKS;
        }
      };

  /** Makes a processor for lists that are inside no other record. Their bodies are stored bytes. */
  ListProcessor processor(SortContext context, CompiledRule rule) throws IOException;

  default Sharing sharing() {
    return Sharing.NONE;
  }

  /** Returns the job as the reader of a range is to see it, on another thread. */
  default Job forRanges() {
    return this;
  }

  /** Makes what packs records for {@link ListProcessor#addPacked}, if its processors have that. */
  default @Nullable PayloadMaker payloadMaker(CompiledRule rule) {
    return null;
  }

  /** Makes what is shown the tokens of each record before its processor gets it, if anything. */
  default @Nullable RecordWatcher watcher(SortContext context, CompiledRule rule) {
    return null;
  }

  /** Makes a processor for lists inside a record. Their bodies can be moved but not read. */
  default ListProcessor innerProcessor(SortContext context, CompiledRule rule) throws IOException {
    return new Sorting(context, rule);
  }
}
