package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.engine.Checkpoint;
import io.github.xmlsort.internal.engine.RecordReader;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.Pipeline;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.xml.parse.StoredTags;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Does all that a merge does with one input except keeping its records, for a merge whose records
 * go another way. It refuses what cannot be merged, and scans the envelope.
 */
public final class InputSurvey {
  private final int index;
  private final Document document;
  private final MergeContext merge;
  private final InputJob job;
  private final Pipeline pipeline;

  /** {@code host} is the first input with records, if that comes before this one. */
  public InputSurvey(
      SortContext context, int index, Document document, @Nullable SurveyedInput host)
      throws IOException {
    this.index = index;
    this.document = document;
    InputFiles files = new InputFiles(List.of(), null, false);
    this.merge = new MergeContext(context, new MergePlan(context.settings(), 1, true), files, null);
    if (host != null && host.list() != null) {
      merge.setHost(host.origin(context));
    }
    Envelope discarded = new Envelope(context.workspace());
    discarded.close();
    this.job = new InputJob(index, document, merge, discarded, null);
    this.pipeline = new Pipeline(context, job, new StoredTags(), document.reader(), discarded);
  }

  /** Returns what the caller gives the document's tapes to. */
  public RecordReader reader() {
    return pipeline.reader();
  }

  /** Lets the stopped reader pass over a stretch that has only so many records of its list. */
  public void skip(long records, Checkpoint end) throws IOException {
    // A third record in a row tells nothing new.
    for (int i = 0; i < Math.min(records, 2); i++) {
      job.skipRecord();
    }
    pipeline.resume(end);
  }

  /** Is called after the last tape, with the name of the encoding that the file has. */
  public SurveyedInput finish(String charset) throws IOException {
    pipeline.reader().endUnseenParent();
    job.endDocument();
    return new SurveyedInput(
        document.input().name(),
        charset,
        document.reader().checkpoint(),
        job.hasRecords() ? new SurveyedInput.ListFound(job.rule(), job.namespaces()) : null,
        Set.copyOf(job.ancestors()),
        merge.droppedContent().mayHavePairs(index),
        merge.rootLines());
  }

  /** Returns a digest of each node of the envelope, for {@link #reportLoss}. */
  public Entries nodes() throws IOException {
    return merge.droppedContent().nodes();
  }

  /**
   * Warns of what the other inputs hold and the host lacks, or fails if that is a record.
   *
   * @param nodes those of all the inputs
   */
  public static void reportLoss(
      SortContext context, List<SurveyedInput> inputs, int host, Entries nodes) throws IOException {
    List<Input> names =
        inputs.stream().map(each -> Input.of(InputStream.nullInputStream(), each.file())).toList();
    DroppedContent dropped = new DroppedContent(context, new InputFiles(names, null, false));
    for (int input = 0; input < inputs.size(); input++) {
      if (inputs.get(input).list() != null) {
        dropped.markList(input);
      }
      if (inputs.get(input).mayHavePairs()) {
        dropped.markPossiblePairs(input);
      }
    }
    dropped.addAll(nodes);
    dropped.report(host, inputs.get(host).ancestors());
  }
}
