package io.github.xmlsort.internal.command.merge;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.context.CompiledRule;
import io.github.xmlsort.internal.context.SortContext;
import org.jspecify.annotations.Nullable;

/** What all the inputs of one merge have in common. */
final class Shared {
  private final SortContext context;
  private final Plan plan;
  private final Originals originals;
  private final DroppedContent droppedContent;
  private @Nullable Context host;
  private long recordBytes;

  Shared(SortContext context, Plan plan, Originals originals) {
    this.context = context;
    this.plan = plan;
    this.originals = originals;
    this.droppedContent = new DroppedContent(context, originals);
  }

  SortContext context() {
    return context;
  }

  Plan plan() {
    return plan;
  }

  Originals originals() {
    return originals;
  }

  DroppedContent droppedContent() {
    return droppedContent;
  }

  /** Returns where all the records go: the list of the first input that has one, once found. */
  @Nullable Context host() {
    return host;
  }

  void setHost(Context context) {
    host = context;
  }

  void countRecordBytes(int count) {
    recordBytes += count;
  }

  /** Returns the size of the records read so far, for progress. */
  long recordBytes() {
    return recordBytes;
  }

  /** Returns the rule of the list. Is known once a record has been seen. */
  CompiledRule rule() {
    return context.rules().get(requireNonNull(host).rule());
  }
}
