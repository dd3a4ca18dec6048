package io.github.xmlsort.internal.engine.list;

import io.github.xmlsort.internal.engine.Checkpoint;
import io.github.xmlsort.internal.engine.RecordReader;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.xml.Locator;
import io.github.xmlsort.internal.xml.TagFormat;
import io.github.xmlsort.report.Place;
import java.io.IOException;

/**
 * The engine behind every front end and command. Tapes go into the reader, and the stored bytes
 * come out of the writer with each list arranged by a job.
 *
 * <pre>
 * tapes ─▶ RecordReader ─▶ entries ─▶ ListProcessor ─▶ entries ─▶ SlotWriter ─▶ bytes
 *               └───────── what stays, and the slots between ─────────┘
 * </pre>
 */
public final class Pipeline {
  private final SortContext context;
  private final Job job;
  private final SlotWriter writer;
  private final ListDispatcher lists;
  private final RecordReader reader;

  public Pipeline(SortContext context, Job job, TagFormat format, Locator locator, ByteSink out) {
    this.context = context;
    this.job = job;
    writer = new SlotWriter(context.workspace(), out);
    lists = new ListDispatcher(context, job, writer, false);
    reader = new RecordReader(context, job, format, locator, lists);
  }

  public SortContext context() {
    return context;
  }

  public Job job() {
    return job;
  }

  public RecordReader reader() {
    return reader;
  }

  public SlotWriter writer() {
    return writer;
  }

  /** Takes what another reader found in the range that starts here, while its own is stopped. */
  public void replay(Recording range, Place start) throws IOException {
    lists.changeReader();
    range.replay(lists, start);
  }

  /** Lets its own reader go on where the last range that was replayed ends. */
  public void resume(Checkpoint end) throws IOException {
    lists.changeReader();
    reader.startFrom(end);
  }
}
