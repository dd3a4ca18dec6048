package io.github.xmlsort.internal.list;

import io.github.xmlsort.internal.bytes.ByteSink;
import io.github.xmlsort.internal.context.SortContext;
import io.github.xmlsort.internal.layout.SlotWriter;
import io.github.xmlsort.internal.record.RecordReader;
import io.github.xmlsort.internal.record.RecordSink;
import io.github.xmlsort.internal.xml.tape.Locator;
import io.github.xmlsort.internal.xml.tape.TagFormat;

/**
 * The engine behind every front end and command. Tapes go into the reader, and the stored bytes
 * come out of the writer with each list arranged by a job.
 *
 * <pre>
 * tapes ─▶ RecordReader ─▶ entries ─▶ ListProcessor ─▶ entries ─▶ SlotWriter ─▶ bytes
 *               └───────── what stays, and the slots between ─────────┘
 * </pre>
 */
public record Pipeline(RecordReader reader, SlotWriter writer) {
  public static Pipeline of(
      SortContext context, Job job, TagFormat format, Locator locator, ByteSink out) {
    SlotWriter writer = new SlotWriter(context.workspace(), out);
    RecordSink sink = new ListDispatcher(context, job, writer, false);
    return new Pipeline(new RecordReader(context, job, format, locator, sink), writer);
  }
}
