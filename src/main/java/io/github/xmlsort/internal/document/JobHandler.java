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
public final class JobHandler implements TapeHandler {
  private final SortContext context;
  private final Job job;
  private final Document document;
  private final Pipeline pipeline;

  public JobHandler(SortContext context, Job job, Document document, ByteSink out) {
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

  public RecordReader reader() {
    return pipeline.reader();
  }

  /** Reads to the end of the document. */
  public void readRest(ReadLoop loop) throws IOException {
    while (loop.step(document, this)) {
      if (document.reader().provesLarge() && readRestInRanges(loop)) {
        return;
      }
    }
  }

  /** Returns false, and reads nothing, if the rest has to be one range. */
  private boolean readRestInRanges(ReadLoop loop) throws IOException {
    RangeSizes sizes = RangeSizes.of(context.settings());
    if (sizes == null || !canSplit()) {
      return false;
    }
    try (RangeLoop ranges = inRanges(sizes)) {
      ranges.run(loop);
    }
    return true;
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
