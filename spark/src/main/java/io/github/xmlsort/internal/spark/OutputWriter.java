package io.github.xmlsort.internal.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.command.merge.RootLines;
import io.github.xmlsort.internal.command.merge.SurveyedInput;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.SlotWriter;
import io.github.xmlsort.internal.io.BufferedOutput;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.compress.Compression;
import io.github.xmlsort.internal.io.compress.Workers;
import io.github.xmlsort.internal.xml.parse.TokenizerCheckpoint;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The last tasks: each writes parts to work files, in the host's encoding and the output's
 * compression.
 *
 * @param prolog the state after the host's DOCTYPE, if each part is to be a document
 * @param rootLines see {@link SurveyedInput#rootLines}
 */
record OutputWriter(
    Text host,
    Compression compression,
    @Nullable TokenizerCheckpoint prolog,
    @Nullable RootLines rootLines)
    implements Serializable {

  /** Tells whether files that are written apart can be joined into what one task would write. */
  boolean canConcatenate() {
    return compression == Compression.NONE && host.charset().equals(UTF_8.name());
  }

  /**
   * Tells whether a task has to read the whole input first. Some encodings have two codes for a
   * character, and the output must have the one that the input has.
   */
  boolean mustLearnEncoding() {
    return !host.charset().contains("UTF-");
  }

  /** Writes a file for each group of parts. A task that {@code isAlone} may use threads. */
  List<Text.Extent> write(Environment environment, List<List<Part>> groups, boolean isAlone)
      throws IOException {
    return environment.run(
        host.name(),
        null,
        context -> {
          Store store = environment.store();
          UnaryOperator<OutputStream> encoder = encoder(store, context);
          Workers workers = isAlone ? environment.workersOfLoneTask() : Workers.NONE;
          List<Text.Extent> files = new ArrayList<>();
          for (List<Part> group : groups) {
            WorkFile file = store.create("output");
            try (file;
                OutputStream encoded = encoder.apply(compression.compress(file, workers));
                BufferedOutput out = new BufferedOutput(encoded, workers.threads() > 1)) {
              write(group, store, new SlotWriter(context.workspace(), out));
              out.flush();
            }
            files.add(new Text.Extent(file.path(), file.length()));
          }
          return files;
        });
  }

  private UnaryOperator<OutputStream> encoder(Store store, SortContext context) throws IOException {
    if (host.charset().equals(UTF_8.name())) {
      return UnaryOperator.identity();
    }
    return StoredInput.open(
        store,
        host.input(),
        context,
        document -> {
          if (mustLearnEncoding()) {
            document.decoded().transferTo(OutputStream.nullOutputStream());
          }
          return document.decoded()::encoder;
        });
  }

  private void write(List<Part> parts, Store store, SlotWriter out) throws IOException {
    PieceWriter pieces = new PieceWriter(store, out, rootLines, parts.get(0).followsRecords());
    for (Part part : parts) {
      if (prolog != null && !part.isFirst()) {
        writeProlog(prolog, store, out);
        out.write(Bytes.of(String.join("", part.before())));
      }
      for (Piece piece : part.pieces()) {
        pieces.write(piece);
      }
      if (!part.after().isEmpty() && prolog != null) {
        out.write(Bytes.of("\n" + OpenTags.closing(part.after()) + "\n"));
      }
    }
  }

  private void writeProlog(TokenizerCheckpoint state, Store store, ByteSink out)
      throws IOException {
    try (InputStream in = host.open(store, 0, requireNonNull(state.head()).length())) {
      byte[] head = in.readAllBytes();
      out.write(head, 0, head.length);
      out.write(Bytes.of(head.length > 0 && head[head.length - 1] == '>' ? "\n" : ""));
    }
    out.write(Bytes.of(state.doctype() == null ? "" : state.doctype() + "\n"));
  }
}
