package io.github.xmlsort.internal.command.merge;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xmlsort.internal.command.merge.Declarations.DoctypeText;
import io.github.xmlsort.internal.command.merge.RecordOrigin.EncodableChars;
import io.github.xmlsort.internal.engine.Checkpoint;
import io.github.xmlsort.internal.engine.RecordReader;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.PayloadMaker;
import io.github.xmlsort.internal.engine.list.Pipeline;
import io.github.xmlsort.internal.input.DecodedInput;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.input.Encodings;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.xml.parse.StoredTags;
import io.github.xmlsort.internal.xml.parse.TokenizerCheckpoint;
import io.github.xmlsort.report.Place;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Checks one input of a merge on a cluster, where the records go through the shuffle. It runs the
 * same {@link InputJob} as a merge on one machine, and so refuses the same inputs and scans the
 * envelope, but it keeps no records.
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
    MergePlan plan = new MergePlan(context.settings(), 1, true);
    this.merge = new MergeContext(context, plan, files, null, List.of());
    if (host != null && host.list() != null) {
      merge.host = host.origin(context);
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
        job.listFound(),
        Set.copyOf(job.ancestors()),
        merge.droppedContent.mayHavePairs(index),
        merge.rootLines);
  }

  /** Returns a digest of each node of the envelope, for {@link #reportLoss}. */
  public Entries nodes() throws IOException {
    return merge.droppedContent.nodes();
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

  /**
   * The result of an {@link InputSurvey}, as plain data that can be sent to another machine.
   *
   * @param end the state after its last byte, which has its declaration and its DOCTYPE
   * @param list is null if it has no records
   * @param rootLines is null unless it is a host whose records are its roots
   * @param ancestors see {@link EnvelopeScanner#ancestors}
   */
  public record SurveyedInput(
      String file,
      String charset,
      TokenizerCheckpoint end,
      @Nullable ListFound list,
      Set<Long> ancestors,
      boolean mayHavePairs,
      @Nullable RootLines rootLines)
      implements Serializable {

    record ListFound(int rule, Map<String, String> namespaces) implements Serializable {}

    /** Returns what rewrites the records of this input so that they mean the same in the host. */
    public PayloadMaker importerInto(SurveyedInput host, SortContext context) throws IOException {
      RecordOrigin from = origin(context);
      return from.importerInto(host.origin(context), context.rules().get(from.rule()).rule());
    }

    RecordOrigin origin(SortContext context) throws IOException {
      InputStream none = InputStream.nullInputStream();
      try (Document document = Document.resume(none, end, new Place(file, 1, 1), context)) {
        document.next(); // parses the DOCTYPE
        DoctypeText text = new DoctypeText(requireNonNullElse(end.doctype(), ""));
        return new RecordOrigin(
            file,
            requireNonNull(list).rule(),
            new EncodableChars(DecodedInput.open(none, Encodings.named(charset))),
            document.reader().isXml11(),
            new Declarations(document.reader().doctype(), text),
            list.namespaces());
      }
    }
  }
}
