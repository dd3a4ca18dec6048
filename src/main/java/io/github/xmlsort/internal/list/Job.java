package io.github.xmlsort.internal.list;

import io.github.xmlsort.internal.record.ReaderPolicy;
import io.github.xmlsort.internal.run.CompiledRule;
import io.github.xmlsort.internal.run.Run;
import java.io.IOException;

/** What is done with the lists of a document: sorting, checking, or a subcommand's work. */
public interface Job extends ReaderPolicy {
  /** Sorts every list. */
  Job SORT =
      new Job() {
        @Override
        public ListProcessor processor(Run run, CompiledRule rule) {
          return new Sorting(run, rule);
        }

        @Override
        public boolean sorts() {
          return true;
        }
      };

  /** Finds what sorting would change. Its output means nothing. */
  Job CHECK =
      new Job() {
        @Override
        public ListProcessor processor(Run run, CompiledRule rule) {
          return new Checking(run, rule, null);
        }

        @Override
        public ListProcessor innerProcessor(Run run, CompiledRule rule) {
          return new Checking(run, rule, new Sorting(run, rule));
        }

        @Override
        public boolean sorts() {
          return true;
        }

        @Override
        public boolean reportsMisplaced() {
          return true;
        }
      };

  /** Makes a processor for lists that are inside no other record. Their bodies are stored bytes. */
  ListProcessor processor(Run run, CompiledRule rule) throws IOException;

  /** Makes a processor for lists inside a record. Their bodies can be moved but not read. */
  default ListProcessor innerProcessor(Run run, CompiledRule rule) throws IOException {
    return new Sorting(run, rule);
  }
}
