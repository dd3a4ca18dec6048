package io.github.xmlsort.internal.command.merge;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.PayloadMaker;
import io.github.xmlsort.internal.input.DecodedInput;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.input.Encodings;
import io.github.xmlsort.internal.xml.parse.TokenizerCheckpoint;
import io.github.xmlsort.report.Place;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link InputSurvey} has learned of one input, as plain data for another machine.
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
    return new RecordImporter(from, host.origin(context), context.rules().get(from.rule()).rule())
        ::of;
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
