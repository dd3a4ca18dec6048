package io.github.xmlsort.internal.command.merge;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.key.CompiledRule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state that the jobs of all inputs of one merge share. The first input in which a record is
 * found sets {@link #host}, and the records of later inputs are rewritten to fit it.
 */
final class MergeContext {
  final SortContext context;
  final MergePlan plan;
  final InputFiles files;

  /** The new root, if the roots of the inputs are the records. */
  final @Nullable Wrapper wrapper;

  final DroppedContent droppedContent;

  /** The list that all records go into: that of the first input with records, once it is found. */
  @Nullable RecordOrigin host;

  /** Is null unless the host's records are its roots, and stay roots. */
  @Nullable RootLines rootLines;

  /** Is null without {@code --deletes}. */
  final @Nullable Deletions deletions;

  /** The size of the records read so far, for progress. */
  long recordBytes;

  MergeContext(
      SortContext context,
      MergePlan plan,
      InputFiles files,
      @Nullable Wrapper wrapper,
      List<String> deletes) {
    this.context = context;
    this.plan = plan;
    this.files = files;
    this.wrapper = wrapper;
    this.droppedContent = new DroppedContent(context, files);
    this.deletions = deletes.isEmpty() ? null : new Deletions(deletes, context);
  }

  /** Tells whether each record must tell its input, and whether it may be dropped. */
  boolean needsTrailers() {
    return deletions != null || rule().rule().unique();
  }

  /** Returns the rule of the list. Is known once a record has been seen. */
  CompiledRule rule() {
    return context.rules().get(requireNonNull(host).rule());
  }
}
