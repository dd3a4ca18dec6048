package io.github.xmlsort.internal.document;

import io.github.xmlsort.internal.context.CompiledRule;
import io.github.xmlsort.internal.context.Diagnostics;
import io.github.xmlsort.internal.context.Errors;
import io.github.xmlsort.internal.context.Settings;
import io.github.xmlsort.internal.context.SortContext;
import io.github.xmlsort.internal.list.Job;
import io.github.xmlsort.internal.list.Pipeline;
import io.github.xmlsort.internal.record.RecordReader;
import io.github.xmlsort.internal.xml.parse.StoredTags;
import io.github.xmlsort.internal.xml.parse.TapeReader;
import io.github.xmlsort.internal.xml.tape.Tape;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.util.List;

/** Takes one document from its input, through a job, to its output. Immutable and thread-safe. */
public record Processor(List<CompiledRule> rules, Settings settings) {

  /** Does a whole run, and tells the listener its warnings. */
  public Diagnostics process(Job job, Input input, Output output) throws XmlSortException {
    Diagnostics diagnostics = process(job, input, output, true);
    diagnostics.tell(settings.listener());
    return diagnostics;
  }

  /**
   * Does one document. Unless it is {@code alone} in its run, paths that match nothing are left for
   * the caller to judge, since they may match in another.
   */
  public Diagnostics process(Job job, Input input, Output output, boolean alone)
      throws XmlSortException {
    Diagnostics diagnostics = new Diagnostics(settings.strict());
    Place[] lastPlace = {input.place()};
    try (SortContext context =
            new SortContext(rules, settings.forFileOf(input.size()), diagnostics);
        Document document = Document.open(input, context, TapeReader.BLOCK_SIZE);
        Output.Writer writer = output.open(document, settings.threads() > 1)) {
      RecordReader records =
          Pipeline.of(context, job, new StoredTags(), document.reader(), writer).reader();
      walk(document, records, lastPlace);
      if (alone) {
        diagnostics.warnOfUnmatched(input.place());
      }
      writer.commit(diagnostics.changed());
      return diagnostics;
    } catch (IOException e) {
      throw Errors.placed(e, input.place());
    } catch (OutOfMemoryError e) {
      throw Errors.outOfMemory(e, lastPlace[0], settings); // all that was held is free by now
    }
  }

  private static void walk(Document document, RecordReader records, Place[] lastPlace)
      throws IOException {
    try {
      for (Tape tape = document.next(); tape != null; tape = document.next()) {
        records.read(tape);
      }
      records.finish(document.input().place());
    } catch (OutOfMemoryError e) {
      Place record = records.openRecord();
      lastPlace[0] = record == null ? document.reader().place() : record;
      throw e;
    }
  }
}
