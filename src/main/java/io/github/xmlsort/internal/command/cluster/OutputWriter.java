package io.github.xmlsort.internal.command.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.command.cluster.Layout.Part;
import io.github.xmlsort.internal.command.cluster.Layout.Piece;
import io.github.xmlsort.internal.command.cluster.SkeletonWriter.OpenTags;
import io.github.xmlsort.internal.command.cluster.SkeletonWriter.SlotRow;
import io.github.xmlsort.internal.command.cluster.Storage.Extent;
import io.github.xmlsort.internal.command.cluster.Store.WorkFile;
import io.github.xmlsort.internal.command.merge.InputSurvey.SurveyedInput;
import io.github.xmlsort.internal.command.merge.RootLines;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.SlotWriter;
import io.github.xmlsort.internal.io.BufferedOutput;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Lookahead;
import io.github.xmlsort.internal.io.compress.Compression;
import io.github.xmlsort.internal.io.compress.Workers;
import io.github.xmlsort.internal.sort.Entries;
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
 * The last stage. Each task writes parts of the output to work files, in the encoding of the host
 * (the only input, or the one whose envelope a merge keeps) and with the output's compression.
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
  List<Extent> write(
      Environment environment, SortContext context, List<List<Part>> groups, boolean isAlone)
      throws IOException {
    Store store = environment.store();
    UnaryOperator<OutputStream> encoder = encoder(store, context);
    Workers workers = isAlone ? environment.workersOfLoneTask() : Workers.NONE;
    List<Extent> files = new ArrayList<>();
    for (List<Part> group : groups) {
      WorkFile file = store.create("output");
      try (file;
          OutputStream encoded = encoder.apply(compression.compress(file, workers));
          BufferedOutput out = new BufferedOutput(encoded, workers.threads() > 1)) {
        write(group, store, new SlotWriter(context.workspace(), out));
        out.flush();
      }
      files.add(new Extent(file.path(), file.length()));
    }
    return files;
  }

  private UnaryOperator<OutputStream> encoder(Store store, SortContext context) throws IOException {
    if (host.charset().equals(UTF_8.name())) {
      return UnaryOperator.identity();
    }
    return store.openDocument(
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
    PieceWriter pieces = new PieceWriter(store, out, parts.get(0).followsRecords());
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
    try (InputStream in = host.in(store).open(0, requireNonNull(state.head()).length())) {
      byte[] head = in.readAllBytes();
      out.write(head, 0, head.length);
      out.write(Bytes.of(head.length > 0 && head[head.length - 1] == '>' ? "\n" : ""));
    }
    out.write(Bytes.of(state.doctype() == null ? "" : state.doctype() + "\n"));
  }

  /**
   * Writes pieces of the output, by filling the slots of their skeletons with the sorted records.
   */
  private final class PieceWriter {
    private static final int BUFFER_SIZE = 128 << 10;

    private final Store store;
    private final SlotWriter out;
    private final SlotWriter.Channel slots;
    private final ByteSink intoSlot;
    private final SlotRow row = new SlotRow();
    private final Bytes lined = new Bytes();

    /** Is 0 for the first record of the output. */
    private long position;

    /** {@code followsRecords} tells whether the output has sorted records before its pieces. */
    PieceWriter(Store store, SlotWriter out, boolean followsRecords) {
      this.store = store;
      this.out = out;
      this.slots = out.newChannel();
      this.intoSlot = slots::fill;
      this.position = followsRecords ? 1 : 0;
    }

    void write(Piece piece) throws IOException {
      List<EntryFile.Reader> readers =
          piece.fillings().stream().map(filling -> new EntryFile.Reader(store, filling)).toList();
      try {
        if (piece.skeleton() == null) {
          for (Entries records : readers) {
            while (records.next()) {
              write(records, out);
            }
          }
        } else if (piece.from() < piece.to()) {
          try (InputStream in = store.storage().open(piece.skeleton(), piece.from())) {
            fill(new Lookahead(in, BUFFER_SIZE), piece.to() - piece.from(), readers);
          }
        }
      } finally {
        for (EntryFile.Reader reader : readers) {
          reader.close();
        }
      }
    }

    private void write(Entries record, ByteSink sink) throws IOException {
      int start = record.payloadOffset();
      if (rootLines == null) {
        sink.write(record.array(), start, record.payloadLength());
      } else {
        lined.clear();
        rootLines.write(position++, record.array(), start, start + record.payloadLength(), lined);
        sink.write(lined);
      }
    }

    /** Reads what a {@link SkeletonWriter} has written. */
    private void fill(Lookahead in, long length, List<EntryFile.Reader> readers)
        throws IOException {
      for (long left = length; left > 0; ) {
        SlotRow.require(in, 1);
        byte[] bytes = in.array();
        int limit = in.position() + (int) Math.min(in.available(), left);
        int mark = in.position();
        while (mark < limit && bytes[mark] != SlotRow.MARK) {
          mark++;
        }
        out.write(bytes, in.position(), mark - in.position());
        left -= mark - in.position();
        in.moveTo(mark);
        if (mark < limit) {
          left -= row.decode(in);
          fillRow(readers.get(row.share));
        }
      }
    }

    private void fillRow(Entries records) throws IOException {
      // No list loses all its records, so its first slot is never dropped and needs no special
      // care.
      slots.addSlots(false, row.slots, row.space.array(), 0, row.space.length());
      for (int slot = 0; slot < row.slots; slot++) {
        if (records.next()) {
          write(records, intoSlot);
        } else {
          slots.drop();
        }
      }
    }
  }
}
