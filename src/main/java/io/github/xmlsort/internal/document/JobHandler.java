package io.github.xmlsort.internal.document;

import io.github.xmlsort.internal.bytes.ByteSink;
import io.github.xmlsort.internal.context.CompiledRule;
import io.github.xmlsort.internal.context.SortContext;
import io.github.xmlsort.internal.list.Job;
import io.github.xmlsort.internal.list.Pipeline;
import io.github.xmlsort.internal.list.Split;
import io.github.xmlsort.internal.record.RecordReader;
import io.github.xmlsort.internal.xml.parse.StoredTags;
import io.github.xmlsort.internal.xml.tape.Tape;
import io.github.xmlsort.internal.xml.tape.TapeHandler;
import io.github.xmlsort.report.Place;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Takes a document's tapes through a job, and calls in other threads once it proves large. */
final class JobHandler implements TapeHandler {
  /** Fewer in the first blocks of a document make its records several kilobytes each. */
  private static final int FEW_RECORDS = 256;

  private final SortContext context;
  private final Job job;
  private final Document document;
  private final Pipeline pipeline;

  JobHandler(SortContext context, Job job, Document document, ByteSink out) {
    this.context = context;
    this.job = job;
    this.document = document;
    this.pipeline = Pipeline.of(context, job, new StoredTags(), document.reader(), out);
  }

  @Override
  public void read(Tape tape) throws IOException {
    pipeline.reader().read(tape);
  }

  @Override
  public void finish(Place whole) throws IOException {
    pipeline.reader().finish(whole);
  }

  @Override
  public @Nullable Place openRecord() {
    return pipeline.reader().openRecord();
  }

  /** Returns false, and reads nothing, if the rest has to be one range. */
  boolean readRestInRanges(ReadLoop loop) throws IOException {
    RangeSizes sizes = RangeSizes.of(context.settings());
    if (sizes == null || !canSplit() || !rangesPay(sizes)) {
      return false;
    }
    try (RangeLoop ranges = inRanges(sizes)) {
      ranges.run(loop);
    }
    return true;
  }

  /**
   * Large records are mostly copying, and ranges copy them twice more. With only two threads it is
   * quicker to have one tokenize ahead of the other.
   */
  private boolean rangesPay(RangeSizes sizes) {
    return sizes.threads() > 2 || context.diagnostics().records() >= FEW_RECORDS;
  }

  RangeLoop inRanges(RangeSizes sizes) {
    return new RangeLoop(context, job, document, pipeline, sizes);
  }

  /** A user's key code is promised the calling thread. */
  boolean canSplit() {
    for (CompiledRule rule : context.rules()) {
      if (rule.order().runsForeignCode()) {
        return false;
      }
    }
    RecordReader records = pipeline.reader();
    return job.split() != Split.NONE
        && records.stopsBetweenRecords()
        && (job.split().hasIndependentLists() || !records.holdsRecords());
  }
}
