package io.github.xmlsort.internal.document;

import io.github.xmlsort.internal.list.Job;
import io.github.xmlsort.internal.list.Pipeline;
import io.github.xmlsort.internal.parse.StoredTags;
import io.github.xmlsort.internal.parse.TapeReader;
import io.github.xmlsort.internal.record.RecordReader;
import io.github.xmlsort.internal.run.CompiledRule;
import io.github.xmlsort.internal.run.Errors;
import io.github.xmlsort.internal.run.Findings;
import io.github.xmlsort.internal.run.Run;
import io.github.xmlsort.internal.run.Settings;
import io.github.xmlsort.internal.tape.Tape;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.util.List;

/** Takes one document from its input, through a job, to its output. Immutable and thread-safe. */
public record Processor(List<CompiledRule> rules, Settings settings) {

  /** Does a whole run, and tells the listener its warnings. */
  public Findings process(Job job, Input input, Output output) throws XmlSortException {
    Findings findings = process(job, input, output, true);
    findings.tell(settings.listener());
    return findings;
  }

  /**
   * Does one document. Unless it is {@code alone} in its run, paths that match nothing are left for
   * the caller to judge, since they may match in another.
   */
  public Findings process(Job job, Input input, Output output, boolean alone)
      throws XmlSortException {
    Findings findings = new Findings(settings.strict());
    Place[] lastPlace = {input.place()};
    try (Run run = new Run(rules, settings.forFileOf(input.size()), findings);
        Document document = Document.open(input, run, TapeReader.BLOCK_SIZE);
        Output.Writer writer = output.open(document, settings.threads() > 1)) {
      RecordReader records =
          Pipeline.of(run, job, new StoredTags(), document.reader(), writer).reader();
      walk(document, records, lastPlace);
      if (alone) {
        findings.warnOfUnmatched(input.place());
      }
      writer.commit(findings.changed());
      return findings;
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
