package io.github.xmlsort.internal.input;

import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.FileStamp;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.io.compress.Workers;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.parse.TapeReader;
import io.github.xmlsort.internal.xml.parse.TokenizerCheckpoint;
import io.github.xmlsort.report.Listener;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * An opened input, read as a series of {@link Tape}s. It joins the stages of reading: {@link
 * CountingInput} counts the raw bytes for progress, {@link DecodedInput} decompresses them and
 * converts them to UTF-8, and {@link TapeReader} tokenizes and checks the XML.
 */
public final class Document implements Closeable {
  private static final int FEWEST_BLOCKS_AHEAD = 4;

  /** Enough to keep the consumer of the tapes busy while a spill has the reader's core. */
  private static final int MOST_BLOCKS_AHEAD = 32;

  /**
   * Bytes of -m needed for each byte read ahead. With its tokens a block takes up to six times its
   * size, and the blocks together may add an eighth to -m.
   */
  private static final int BUDGET_PER_BYTE_AHEAD = 6 * 8;

  private final Input input;
  private final SortContext context;
  private final @Nullable FileStamp stamp;
  private final CountingInput raw;
  private final DecodedInput decoded;
  private final TapeReader reader;
  private boolean started;
  private boolean closed;

  private Document(Input input, SortContext context, int blockSize) throws IOException {
    Settings settings = context.settings();
    Path file = input.file();
    this.input = input;
    this.context = context;
    this.stamp = file != null && Files.isRegularFile(file) ? FileStamp.of(file) : null;
    this.raw = new CountingInput(input);
    try {
      this.decoded =
          DecodedInput.open(
              raw, settings.encoding(), file, settings.entry(), settings.codecWorkers());
      raw.follow(decoded.entry());
    } catch (IOException | RuntimeException | Error e) {
      raw.close();
      throw e;
    }
    TokenizerCheckpoint start = TokenizerCheckpoint.start(context.isLenient());
    int ahead = blocksAhead(settings, blockSize);
    this.reader =
        new TapeReader(
            decoded, start, new Place(input.name(), 1, 1), settings.dtd(), blockSize, ahead);
  }

  /** {@code blockSize} is how much is read at a time; see {@link TapeReader#BLOCK_SIZE}. */
  public static Document open(Input input, SortContext context, int blockSize)
      throws XmlSortException {
    try {
      return new Document(input, context, blockSize);
    } catch (IOException e) {
      throw DamageCheck.explainPart(
          new XmlSortException(input.place(), "cannot read: " + Failures.reason(e), e), input);
    }
  }

  /**
   * Opens a document that is plain UTF-8 already, at any place in it.
   *
   * @param rest the bytes from that place on; it is never closed
   */
  public static Document resume(
      InputStream rest, TokenizerCheckpoint start, Place place, SortContext context)
      throws XmlSortException {
    Input none = Input.of(InputStream.nullInputStream(), place.file());
    Document document = open(none, context, TapeReader.BLOCK_SIZE);
    document.reader.restart(rest, start, place);
    document.started = start.head() != null;
    return document;
  }

  /** Returns the next tape, which is valid until the next call, or null after the last. */
  public @Nullable Tape next() throws IOException {
    Tape tape;
    try {
      tape = reader.next();
    } catch (XmlSortException e) {
      boolean isOwn = e.place().file().equals(input.name()); // and not that of the DTD file
      Path file = stamp == null ? null : input.file();
      throw isOwn
          ? DamageCheck.explainPart(
              DamageCheck.explain(e, decoded, file, context.settings().entry()), input)
          : e;
    }
    if (!started) {
      started = true;
      warnOfFaultyStart();
    }
    context.diagnostics().warnOfViolations(reader);
    reportProgress();
    return tape;
  }

  public void reportProgress() throws IOException {
    context.progress(Listener.Phase.READING, raw.position(), raw.size());
  }

  public Input input() {
    return input;
  }

  public TapeReader reader() {
    return reader;
  }

  /** Returns what compressing an output for this document may use. */
  public Workers codecWorkers() {
    return context.settings().codecWorkers();
  }

  public DecodedInput decoded() {
    return decoded;
  }

  /**
   * Returns the input if what {@link #decoded} has still to give are just the next bytes of a file,
   * so that they may be read there by position.
   */
  public @Nullable CountingInput plainFile() {
    return raw.channel() != null && decoded.passesThrough() ? raw : null;
  }

  /** Returns the state of the file before it was read, or null if it is not a regular file. */
  public @Nullable FileStamp stamp() {
    return stamp;
  }

  /** Tells whether the run has changed anything so far. */
  public boolean isChanged() {
    return context.diagnostics().changed();
  }

  /** Closes the input. What is known about it stays available, and so do its encoders. */
  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    reader.close();
    try (raw) {
      decoded.close();
    }
  }

  private static int blocksAhead(Settings settings, int blockSize) {
    long affordable = settings.memory() / BUDGET_PER_BYTE_AHEAD / blockSize;
    long blocks = Math.max(FEWEST_BLOCKS_AHEAD, Math.min(affordable, MOST_BLOCKS_AHEAD));
    return settings.threads() > 1 ? (int) blocks : 0;
  }

  /** Is called with the first tape, or else by a caller that reads {@link #decoded} itself. */
  public void warnOfFaultyStart() throws XmlSortException {
    Place start = new Place(input.name(), 1, 1);
    for (String warning : decoded.warnings()) {
      Hint cure = Hint.of(" (correct the declaration", Hint.of(", or use ", Term.ENCODING), ")");
      context.diagnostics().warn(warning, start, warning + context.diagnostics().worded(cure));
    }
    if (reader.hasSpaceBeforeDeclaration()) {
      String warning =
          "white space before the XML declaration, which other tools refuse; remove it";
      context.diagnostics().warn(warning, start, warning);
    }
  }
}
