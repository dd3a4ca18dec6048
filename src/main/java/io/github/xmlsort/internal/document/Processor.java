package io.github.xmlsort.internal.document;

import io.github.xmlsort.internal.bytes.ByteSink;
import io.github.xmlsort.internal.context.CompiledRule;
import io.github.xmlsort.internal.context.Diagnostics;
import io.github.xmlsort.internal.context.Settings;
import io.github.xmlsort.internal.context.SortContext;
import io.github.xmlsort.internal.list.Job;
import io.github.xmlsort.internal.xml.parse.TapeReader;
import io.github.xmlsort.internal.xml.tape.TapeHandler;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.util.List;

/** Takes one document from its input, through a job, to its output. Immutable and thread-safe. */
public record Processor(List<CompiledRule> rules, Settings settings) {
  /** Makes what reads an opened document and writes the result. */
  public interface HandlerFactory {
    TapeHandler create(SortContext context, Document document, ByteSink out) throws IOException;
  }

  private record JobFactory(Job job) implements HandlerFactory {
    @Override
    public TapeHandler create(SortContext context, Document document, ByteSink out) {
      return new JobHandler(context, job, document, out);
    }
  }

  /** Returns a processor whose rules have read the files that they are like, unless these have. */
  public Processor withLikeOrders() throws XmlSortException {
    return CompiledRule.awaitLikeOrders(rules)
        ? new Processor(LikeReader.read(rules, settings, 0), settings)
        : this;
  }

  /** Does a whole run, and tells the listener its warnings. */
  public Diagnostics process(Job job, Input input, Output output) throws XmlSortException {
    return process(new JobFactory(job), input, output);
  }

  /** Does a whole run that looks at tokens rather than lists of records. */
  public Diagnostics process(HandlerFactory factory, Input input, Output output)
      throws XmlSortException {
    Diagnostics diagnostics = run(factory, input, output, true);
    diagnostics.tell(settings.listener());
    return diagnostics;
  }

  /**
   * Does one document. Unless it is {@code alone} in its run, paths that match nothing are left for
   * the caller to judge, since they may match in another.
   */
  public Diagnostics process(Job job, Input input, Output output, boolean alone)
      throws XmlSortException {
    return run(new JobFactory(job), input, output, alone);
  }

  private Diagnostics run(HandlerFactory factory, Input input, Output output, boolean alone)
      throws XmlSortException {
    List<CompiledRule> ready = withLikeOrders().rules();
    Diagnostics diagnostics = new Diagnostics(settings);
    ReadLoop loop = new ReadLoop(input, settings);
    try (SortContext context =
            new SortContext(ready, settings.forFileOf(input.size()), diagnostics);
        Document document = Document.open(input, context, TapeReader.BLOCK_SIZE);
        Output.Writer writer = output.open(document, settings.threads() > 1)) {
      TapeHandler handler = factory.create(context, document, writer);
      readAll(loop, document, handler);
      if (alone) {
        diagnostics.warnOfUnmatched(input.place());
      }
      writer.commit(diagnostics.changed());
      return diagnostics;
    } catch (IOException | OutOfMemoryError e) {
      throw loop.placed(e);
    }
  }

  private static void readAll(ReadLoop loop, Document document, TapeHandler handler)
      throws IOException {
    if (handler instanceof JobHandler job) {
      job.readRest(loop);
    } else {
      while (loop.step(document, handler)) {}
    }
  }
}
