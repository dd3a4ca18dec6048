package io.github.xmlsort.internal.command.merge;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.key.CompiledRule;
import org.jspecify.annotations.Nullable;

/** What all the inputs of one merge have in common. */
final class MergeContext {
  private final SortContext context;
  private final MergePlan plan;
  private final InputFiles files;
  private final @Nullable Wrapper wrapper;
  private final DroppedContent droppedContent;
  private @Nullable RecordOrigin host;
  private @Nullable RootLines rootLines;
  private long recordBytes;

  MergeContext(SortContext context, MergePlan plan, InputFiles files, @Nullable Wrapper wrapper) {
    this.context = context;
    this.plan = plan;
    this.files = files;
    this.wrapper = wrapper;
    this.droppedContent = new DroppedContent(context, files);
  }

  SortContext context() {
    return context;
  }

  MergePlan plan() {
    return plan;
  }

  InputFiles files() {
    return files;
  }

  /** Returns the new root, if the roots of the inputs are the records. */
  @Nullable Wrapper wrapper() {
    return wrapper;
  }

  DroppedContent droppedContent() {
    return droppedContent;
  }

  /** Returns where all the records go: the list of the first input that has one, once found. */
  @Nullable RecordOrigin host() {
    return host;
  }

  void setHost(RecordOrigin context) {
    host = context;
  }

  /** Returns null unless the host's records are its roots, and stay roots. */
  @Nullable RootLines rootLines() {
    return rootLines;
  }

  void setRootLines(RootLines lines) {
    rootLines = lines;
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
