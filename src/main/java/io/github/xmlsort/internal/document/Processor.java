package io.github.xmlsort.internal.document;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.engine.SchemaSorter;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.engine.list.Pipeline;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.input.ReadLoop;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.schema.Schema;
import io.github.xmlsort.internal.split.RangeLoop;
import io.github.xmlsort.internal.xml.TapeHandler;
import io.github.xmlsort.internal.xml.parse.StoredTags;
import io.github.xmlsort.internal.xml.parse.TapeReader;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.util.List;

/**
 * Takes one document from its input, through a job such as sorting, to its output. Start reading at
 * {@link #process(Job, Input, Output, boolean)}, which has every step of a sort. Immutable and
 * thread-safe.
 */
public record Processor(List<CompiledRule> rules, Settings settings) {
  /** Makes what looks at the tokens of an opened document, and writes what it finds. */
  public interface HandlerFactory {
    TapeHandler create(SortContext context, Document document, ByteSink out) throws IOException;
  }

  /** Returns a processor whose rules have their reference orders, which it reads if need be. */
  public Processor withReferenceOrders() throws XmlSortException {
    return CompiledRule.awaitReferenceOrders(rules)
        ? new Processor(ReferenceReader.read(rules, settings, 0), settings)
        : this;
  }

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
    Schema schema = CompiledRule.schemaOf(rules);
    if (schema != null) {
      if (settings.head() != Settings.ALL) {
        CompiledRule.refuseSchema(rules, "--head");
      }
      schema.load();
      return read(
          (context, document, out) ->
              new SchemaSorter(schema, context, job, document.reader(), out),
          input,
          output);
    }
    List<CompiledRule> ready = withReferenceOrders().rules();
    Diagnostics diagnostics = settings.newDiagnostics();
    ReadLoop loop = new ReadLoop(input, settings);

    // 1. Reserve the memory and the spill space, and open both ends. The document unpacks and
    // decodes the input. The writer encodes and packs the output, into a temporary file if it can.
    try (SortContext context =
            new SortContext(ready, settings.forFileOf(input.size()), diagnostics);
        Document document = Document.open(input, context, TapeReader.BLOCK_SIZE);
        Output.Writer writer = output.open(document, settings.threads() > 1)) {

      // 2. Connect the three stages. The RecordReader finds the records, reads their keys, and
      // leaves a slot where each stood. The job (Sorting) gives them to an ExternalSorter, which
      // spills sorted runs when memory is full, and merges those when the list ends. The SlotWriter
      // fills the slots in that order, and copies every other byte as it is.
      Pipeline pipeline = new Pipeline(context, job, new StoredTags(), document.reader(), writer);

      // 3. Tokenize one block after another into a tape, and push each tape through the stages.
      // Once the document proves large, other threads read ranges of it ahead of this one.
      while (loop.step(document, pipeline.reader())) {
        if (RangeLoop.takeOver(document, pipeline, loop)) {
          break;
        }
      }

      // 4. Only now is it known that the whole input was well-formed and that the paths matched,
      // so only now does the output replace an old file.
      if (alone) {
        diagnostics.warnOfUnmatched(input.place());
      }
      writer.commit(diagnostics.changed());
      return diagnostics;
    } catch (IOException | OutOfMemoryError e) {
      throw loop.placed(e);
    }
  }

  /** Does a whole run that looks at tokens rather than at lists of records, as inspect does. */
  public void scan(HandlerFactory factory, Input input, Output output) throws XmlSortException {
    read(factory, input, output).tell(settings.listener());
  }

  private Diagnostics read(HandlerFactory factory, Input input, Output output)
      throws XmlSortException {
    Diagnostics diagnostics = settings.newDiagnostics();
    ReadLoop loop = new ReadLoop(input, settings);
    try (SortContext context =
            new SortContext(rules, settings.forFileOf(input.size()), diagnostics);
        Document document = Document.open(input, context, TapeReader.BLOCK_SIZE);
        Output.Writer writer = output.open(document, settings.threads() > 1)) {
      TapeHandler handler = factory.create(context, document, writer);
      while (loop.step(document, handler)) {}
      diagnostics.warnOfUnmatched(input.place());
      writer.commit(diagnostics.changed());
    } catch (IOException | OutOfMemoryError e) {
      throw loop.placed(e);
    }
    return diagnostics;
  }
}
