package io.github.xmlsort.internal.split;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.engine.RelativePlaces;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.Pipeline;
import io.github.xmlsort.internal.engine.list.Sharing;
import io.github.xmlsort.internal.input.CountingInput;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.input.ReadLoop;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.split.PartReader.ReaderState;
import io.github.xmlsort.internal.xml.parse.TapeReader;
import io.github.xmlsort.report.Place;
import java.io.IOException;

/**
 * Reads the rest of a large document on several threads. The caller's thread stays the
 * authoritative reader, as it is in a small document, while other threads read ranges ahead from
 * speculated states. When the caller reaches a split point in exactly the state that was
 * speculated, it replays that thread's recording and skips the range. Otherwise it reads the range
 * itself.
 */
public final class RangeLoop implements AutoCloseable {
  private final SortContext context;
  private final Document document;
  private final Pipeline pipeline;
  private final TapeReader tokenizer;
  private final RangeQueue ranges;
  private long skipped;

  RangeLoop(Document document, Pipeline pipeline, RangeSizes sizes) {
    this.context = pipeline.context();
    this.document = document;
    this.pipeline = pipeline;
    this.tokenizer = document.reader();
    RangeReader reader = new RangeReader(context, pipeline.job(), document, sizes);
    this.ranges = new RangeQueue(document, reader, sizes, context);
    context.workspace().setAside(sizes.memory());
  }

  /**
   * Reads the rest of the document on several threads, if it has just proved large and the job
   * allows that. Otherwise it reads nothing, and returns false.
   */
  public static boolean takeOver(Document document, Pipeline pipeline, ReadLoop loop)
      throws IOException {
    Settings settings = pipeline.context().settings();
    RangeSizes sizes = document.reader().provesLarge() ? RangeSizes.of(settings) : null;
    if (sizes == null || !canSplit(pipeline)) {
      return false;
    }
    CountingInput file = document.plainFile();
    if (file != null && WarmUp.OF_THIS_JVM.prefersOneThread(file.size(), settings)) {
      document.reader().startNoThread();
      return false;
    }
    try (RangeLoop ranges = new RangeLoop(document, pipeline, sizes)) {
      ranges.run(loop);
    }
    return true;
  }

  static boolean canSplit(Pipeline pipeline) {
    for (CompiledRule rule : pipeline.context().rules()) {
      // A user's key code is promised the calling thread. Repeats and positions need one reader.
      if (rule.order().runsForeignCode()
          || rule.rule().warnRepeats()
          || rule.order().hasPosition()) {
        return false;
      }
    }
    Sharing sharing = pipeline.job().sharing();
    return sharing != Sharing.NONE
        && (sharing.hasIndependentLists() || !pipeline.reader().holdsRecords());
  }

  /** Reads to the end of the document. */
  void run(ReadLoop loop) throws IOException {
    tokenizer.readFrom(ranges);
    PartReader part = new PartReader(tokenizer);
    while (readToBoundary(loop)) {
      boolean isAtSplitPoint = tokenizer.isAtBoundary() && ranges.isAtSplitPoint();
      ReaderState state =
          isAtSplitPoint ? part.stopBefore(ranges.following(), pipeline.reader()) : null;
      if (state == null) {
        ranges.refuseSplitPoint(isAtSplitPoint && pipeline.reader().mayAwaitSiblings());
      } else {
        skipRanges(state);
      }
    }
  }

  /** Returns how many ranges it has taken from other threads. */
  long skipped() {
    return skipped;
  }

  @Override
  public void close() {
    ranges.close();
  }

  /**
   * Reads up to the end of a range, or past it if no tag ends there. Returns false at the end of
   * the document.
   */
  private boolean readToBoundary(ReadLoop loop) throws IOException {
    tokenizer.endTapeAfter(ranges.untilBoundary());
    while (tokenizer.isBeforeBoundary()) {
      if (!loop.step(document, pipeline.reader())) {
        return false;
      }
    }
    return true;
  }

  /** Takes ranges for as long as their speculations are right. */
  private void skipRanges(ReaderState atSplitPoint) throws IOException {
    ReaderState state = atSplitPoint;
    Place place = tokenizer.place();
    long before = skipped;
    for (Range range = ranges.skip(state); range != null; range = ranges.skip(state)) {
      RangeReader.Result result = requireNonNull(range.result);
      context.diagnostics().join(result.diagnostics());
      pipeline.replay(range.recording, place);
      state = result.end();
      place = RelativePlaces.resolve(result.place(), place);
      document.reportProgress();
      skipped++;
    }
    if (skipped > before) {
      tokenizer.restart(ranges, state.tokenizer(), place);
      pipeline.resume(state.records());
    }
  }
}
