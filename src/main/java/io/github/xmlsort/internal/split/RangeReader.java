package io.github.xmlsort.internal.split;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.engine.RecordReader;
import io.github.xmlsort.internal.engine.RelativePlaces;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.engine.list.Pipeline;
import io.github.xmlsort.internal.engine.list.Recording;
import io.github.xmlsort.internal.engine.list.Sharing;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.sort.Workspace;
import io.github.xmlsort.internal.split.PartReader.ReaderState;
import io.github.xmlsort.internal.xml.parse.StoredTags;
import io.github.xmlsort.internal.xml.parse.TapeReader;
import io.github.xmlsort.report.Place;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads ranges of one document from speculated states into their recordings, on several threads at
 * once. It reports no error, since that may be due to a wrong state. The {@link RangeLoop} reads
 * such a range again from the true state, and meets the error if it is real.
 */
final class RangeReader {
  /**
   * @param isClosed no list is expected to be open at either end, so all can be arranged at once
   */
  record Start(ReaderState speculated, boolean isClosed, Diagnostics diagnostics) {}

  /**
   * @param place is {@linkplain RelativePlaces relative}
   */
  record Result(ReaderState end, Place place, Diagnostics diagnostics) {}

  private final List<CompiledRule> rules;
  private final Settings settings;
  private final Path spillFolder;
  private final Job job;
  private final RangeSizes sizes;
  private final Document document;

  /** One for each thread, with the most recently used on top. Guarded by this. */
  private final ArrayDeque<TapeReader> idle = new ArrayDeque<>();

  private boolean hasTokenizers;

  RangeReader(SortContext context, Job job, Document document, RangeSizes sizes) {
    this.rules = context.rules();
    this.settings = context.settings().withShare(sizes.sortMemory(), 1).withListener(Settings.DEAF);
    this.spillFolder = settings.spillFolder();
    this.job = job.forRanges();
    this.sizes = sizes;
    this.document = document;
  }

  /** Is called on the thread that reads the document, once that has seen the root. */
  Start start(ReaderState speculated, @Nullable ReaderState likelyEnd, Diagnostics soFar) {
    for (int i = 0; !hasTokenizers && i < sizes.threads(); i++) {
      giveBack(document.reader().sibling(sizes.block()));
    }
    hasTokenizers = true;
    boolean isClosed =
        job.sharing().hasIndependentLists()
            && !speculated.records().hasOpenList()
            && likelyEnd != null
            && !likelyEnd.records().hasOpenList();
    return new Start(speculated, isClosed, soFar.fork());
  }

  /** Fills the range's recording. Returns null if that is of no use. */
  @Nullable Result read(Range range) {
    Start start = Objects.requireNonNull(range.start);
    TapeReader tokenizer = borrow();
    try (SortContext context =
        new SortContext(
            rules,
            settings,
            start.diagnostics(),
            new Workspace(settings.memory(), spillFolder, 1))) {
      return read(range, start, tokenizer, context);
    } catch (IOException | OutOfMemoryError metAgainInItsTurnIfReal) {
      return null;
    } finally {
      giveBack(tokenizer);
    }
  }

  private @Nullable Result read(Range range, Start start, TapeReader tokenizer, SortContext context)
      throws IOException {
    Place place = RelativePlaces.start(document.input().name(), 0);
    PartReader reader = new PartReader(tokenizer, range.open(), start.speculated(), place);
    RecordReader records = recordReader(start, tokenizer, context, range.recording);
    records.startFrom(start.speculated().records());
    while (reader.step(records, range.length()) && !reader.isAt(range.length())) {
      if (range.isAbandoned || range.recording.size() > sizes.largestRecording()) {
        return null;
      }
    }
    ReaderState end =
        reader.isAt(range.length()) ? reader.stopBefore(range.following.asStream(), records) : null;
    if (end == null
        || (start.isClosed() && end.records().hasOpenList())
        || (job.sharing() == Sharing.ROWS && !range.recording.isOneRow())
        || end.records().holdsPlaceFrom(RelativePlaces.FIRST_LINE)) {
      return null;
    }
    // Most ranges end as they start. One object for both states spares the caller a comparison.
    ReaderState shared = end.equals(start.speculated()) ? start.speculated() : end;
    return new Result(shared, reader.place(), context.diagnostics());
  }

  private RecordReader recordReader(
      Start start, TapeReader tokenizer, SortContext context, Recording recording) {
    return start.isClosed()
        ? new Pipeline(context, job, new StoredTags(), tokenizer, recording).reader()
        : new RecordReader(context, job, new StoredTags(), tokenizer, recording.sink(context, job));
  }

  private synchronized TapeReader borrow() {
    return idle.pop();
  }

  private synchronized void giveBack(TapeReader tokenizer) {
    idle.push(tokenizer);
  }
}
