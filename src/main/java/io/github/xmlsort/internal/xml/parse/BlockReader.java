package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.ErrorKind;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.MarkupScanner;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.parse.TokenizerCheckpoint.Head;
import io.github.xmlsort.report.Place;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Divides UTF-8 input into blocks of whole tokens. It offers each block to the {@link
 * FastTokenizer}, and to the {@link WoodstoxTokenizer} if the fast one cannot read its first token.
 * Where the blocks end depends on the input alone, so the number of threads cannot change a result
 * or an error.
 */
final class BlockReader {
  private static final int FIRST_READ = 8 << 10;
  private static final int STEP_BEYOND_BOUNDARY = 16;

  private InputStream input;
  private final int blockSize;
  private final @Nullable Path dtdFile;
  private final boolean useFastTokenizer;
  private TokenizerCheckpoint start;
  private final OpenElements open;
  private Leniency leniency;

  // Both are null before the head, and if the document is left to Woodstox.
  private @Nullable FastDtd fastDtd;
  private @Nullable FastTokenizer fastTokenizer;

  /** Bytes that were read with the last block but are not part of its tape. */
  private final Bytes rest = new Bytes();

  /** How far from the current block's start a tape is to end. Is not positive once that is past. */
  private long untilBoundary = Long.MAX_VALUE;

  private Lines.Mark position;
  private @Nullable Head head;
  private @Nullable WoodstoxTokenizer woodstoxTokenizer;
  private volatile Doctype doctype = Doctype.NONE;
  private @Nullable String doctypeText;
  private boolean atEnd;

  /** How many lines end in the current tape, if its tokenizer has counted them. */
  private int lineEnds;

  private @Nullable IOException readFailure;

  BlockReader(
      InputStream input,
      TokenizerCheckpoint start,
      Place place,
      int blockSize,
      @Nullable Path dtdFile,
      boolean useFastTokenizer) {
    this.input = input;
    this.blockSize = blockSize;
    this.dtdFile = dtdFile;
    this.useFastTokenizer = useFastTokenizer;
    this.start = start;
    this.position = new Lines.Mark(0, place.line(), place.column());
    this.open = new OpenElements(start);
    this.leniency = new Leniency(start.lenient());
  }

  /** Returns a reader for other parts of this document, which shares its DTD. */
  BlockReader sibling(int itsBlockSize) {
    Place nowhere = new Place("", 1, 1);
    BlockReader sibling =
        new BlockReader(
            InputStream.nullInputStream(), start, nowhere, itsBlockSize, dtdFile, useFastTokenizer);
    sibling.leniency = leniency.follower();
    sibling.head = head;
    sibling.doctypeText = doctypeText;
    sibling.use(doctype, fastDtd);
    return sibling;
  }

  void readFrom(InputStream next) {
    input = next;
  }

  void restart(InputStream next, TokenizerCheckpoint state, Place place) {
    input = next;
    start = state;
    position = new Lines.Mark(0, place.line(), place.column());
    open.restart(state);
    leniency.forgetFirsts();
    rest.clear();
    untilBoundary = Long.MAX_VALUE;
    atEnd = false;
    readFailure = null;
    if (woodstoxTokenizer != null) {
      woodstoxTokenizer.setExpansionDebt(state.expansionDebt());
    }
  }

  void endTapeAfter(long unread) {
    untilBoundary = rest.length() + unread;
  }

  void endTapeAt(long distance) {
    untilBoundary = distance;
  }

  boolean isBeforeBoundary() {
    return untilBoundary > 0;
  }

  boolean isAtBoundary() {
    return untilBoundary == 0 && rest.isEmpty();
  }

  boolean hasMoreInput() {
    return !atEnd && readFailure == null;
  }

  /** Is known once the first block has been filled. */
  Head head() {
    return head == null ? Head.EMPTY : head;
  }

  Doctype doctype() {
    return doctype;
  }

  /** Never throws: a failure travels with the block, behind the tokens that come before it. */
  void fill(Block block) {
    try {
      try {
        if (fastTokenizer != null) {
          fastTokenizer.learnFrom(block.tape, block.checkpoint);
        }
        block.firsts = List.of();
        fill(block.tape);
        block.firsts = leniency.takeFirsts();
        block.last = atEnd && rest.isEmpty() && open.isAfterRoot();
        block.checkpoint = checkpoint();
      } catch (ParseException error) {
        throw explained(error, block.tape.stored());
      } finally {
        byte[] bytes = block.tape.stored().array();
        block.lines = new Lines(position, bytes, block.tape.end(), lineEnds, head().isXml11());
        position = block.lines.end();
      }
    } catch (IOException | RuntimeException | Error e) {
      block.failure = e;
      block.last = true;
    }
  }

  /** The block may end in the middle of a conflict marker, so a little more is read. */
  private ParseException explained(ParseException error, Bytes block) {
    if (error.kind() != ErrorKind.NOT_WELL_FORMED) {
      return error;
    }
    readOn(block, ConflictMarkers.MAX_LENGTH);
    return new ConflictMarkers(block, position.column() <= 1).explain(error);
  }

  private TokenizerCheckpoint checkpoint() {
    return new TokenizerCheckpoint(
        head, doctypeText, open.snapshot(), !open.isBeforeRoot(), debt(), leniency.isOn());
  }

  private long debt() {
    return woodstoxTokenizer == null ? start.expansionDebt() : woodstoxTokenizer.expansionDebt();
  }

  private void fill(Tape tape) throws IOException {
    tape.restart();
    lineEnds = Lines.UNCOUNTED;
    if (head == null && start.head() != null) {
      resume();
    }
    tape.stored().set(rest);
    rest.clear();
    readUpTo(
        tape.stored(), untilBoundary > 0 ? (int) Math.min(blockSize, untilBoundary) : blockSize);
    while (!tokenize(tape)) {
      readMore(tape.stored());
    }
    rest.write(tape.stored().array(), tape.end(), tape.stored().length() - tape.end());
    untilBoundary -= tape.end();
  }

  /** Takes the head and the DTD from the checkpoint, since they lie before the input's start. */
  private void resume() throws IOException {
    head = start.head();
    if (start.doctype() == null) {
      useNoDoctype();
    } else {
      Bytes text = Bytes.of(start.doctype());
      MarkupScanner scanner = new MarkupScanner(text.array(), text.length());
      useDoctype(text, scanner.markupEnd(0), scanner);
    }
  }

  /** Returns false if the first token does not end in this block. */
  private boolean tokenize(Tape tape) throws IOException {
    if (head == null) {
      return readHead(tape);
    }
    // Only Woodstox's tokenizer keeps count of expansion, so it reads on until a debt is paid.
    if (fastTokenizer != null && debt() == 0) {
      fastTokenizer.read(tape, atEnd);
      if (tape.count() > 0) {
        lineEnds = fastTokenizer.lineEnds(tape);
        if (!atEnd) {
          tape.askForSample();
        }
        return true;
      }
    }
    MarkupScanner scanner = new MarkupScanner(tape.stored().array(), tape.stored().length());
    if (open.isBeforeRoot() && doctypeText == null && scanner.isDoctype(0)) {
      return readDoctype(tape, scanner);
    }
    if (atEnd && tape.stored().isEmpty() && open.isAfterRoot()) {
      return true;
    }
    if (woodstoxTokenizer == null) {
      woodstoxTokenizer =
          new WoodstoxTokenizer(open, head(), doctype, leniency, start.expansionDebt());
    }
    woodstoxTokenizer.read(tape, atEnd);
    return tape.count() > 0;
  }

  private boolean readHead(Tape tape) throws IOException {
    head = Head.read(tape.stored(), atEnd);
    if (head == null) {
      return false;
    }
    tape.add(Kind.OTHER, head.length(), Tape.AS_STORED);
    if (head.hasMark()) { // a byte-order mark takes no column
      position = new Lines.Mark(0, position.line(), position.column() - 1);
    }
    useNoDoctype();
    return true;
  }

  private boolean readDoctype(Tape tape, MarkupScanner scanner) throws IOException {
    int end = scanner.markupEnd(0);
    if (end == MarkupScanner.CUT_OFF) {
      if (!atEnd) {
        return false;
      }
      end = tape.stored().length();
    }
    useDoctype(tape.stored(), end, scanner);
    tape.add(Kind.OTHER, end, Tape.AS_STORED);
    return true;
  }

  private void useNoDoctype() throws IOException {
    // Without a DTD file, no class of Woodstox needs to be loaded yet.
    use(dtdFile == null ? Doctype.NONE : new DoctypeReader(head(), dtdFile).withoutDoctype());
  }

  private void useDoctype(Bytes block, int end, MarkupScanner scanner) throws IOException {
    use(new DoctypeReader(head(), dtdFile).read(block.array(), end, scanner));
    doctypeText = scanner.text(0, end);
  }

  private void use(Doctype declared) throws ParseException {
    use(declared, useFastTokenizer ? FastDtd.of(head(), declared, leniency) : null);
  }

  private void use(Doctype declared, @Nullable FastDtd forFastTokenizer) {
    doctype = declared;
    woodstoxTokenizer = null;
    fastDtd = forFastTokenizer;
    fastTokenizer = fastDtd == null ? null : new FastTokenizer(open, fastDtd, leniency);
  }

  /** Grows by a share of what is there, so that looking at it again and again stays linear. */
  private void readMore(Bytes block) throws ParseException {
    if (readFailure != null) {
      throw new ParseException(block.length(), Failures.reason(readFailure), readFailure);
    }
    if (atEnd) {
      throw ParseException.notWellFormed(block.length(), " the document ends too early");
    }
    // A token that lies across a boundary is read in small steps, since the next boundary may be
    // near.
    long toBoundary = untilBoundary - block.length();
    long more = Math.max(toBoundary > 0 ? blockSize : STEP_BEYOND_BOUNDARY, block.length() / 2);
    readOn(block, toBoundary > 0 ? Math.min(more, toBoundary) : more);
  }

  private void readOn(Bytes block, long more) {
    readUpTo(block, (int) Math.min(block.length() + more, Integer.MAX_VALUE - Block.PADDING));
  }

  /** Holds back a failure until what was read before it has been checked. */
  private void readUpTo(Bytes block, int size) {
    try {
      while (!atEnd && readFailure == null && block.length() < size) {
        // The buffer grows as data comes, so that a small file costs no large one.
        int wanted = Math.min(size - block.length(), Math.max(FIRST_READ, block.array().length));
        byte[] array = block.reserve(wanted + Block.PADDING);
        int count = input.read(array, block.length(), Math.min(wanted, blockSize));
        atEnd = count < 0;
        block.setLength(block.length() + Math.max(count, 0));
      }
    } catch (IOException e) {
      readFailure = e;
    }
    Block.pad(block);
  }

  /**
   * One buffer of input on its way from the tokenizer to the consumer: its tape, its line numbers,
   * and the checkpoint or failure that follows its last token. Blocks are reused.
   */
  static final class Block {
    /** Zero bytes after a block's content stop every loop, and let it read whole words. */
    static final int PADDING = 32;

    final Tape tape = new Tape();

    /** What went wrong after the tape's tokens. */
    @Nullable Throwable failure;

    /** Is set when the block is filled. */
    Lines lines = Lines.NONE;

    /** The state after the tape's tokens. Is not set after a failure. */
    TokenizerCheckpoint checkpoint = TokenizerCheckpoint.START;

    /** The violations in the tape that are the first of their kind. */
    List<Leniency.FirstViolation> firsts = List.of();

    /** No block follows. */
    boolean last;

    static void pad(Bytes bytes) {
      Arrays.fill(bytes.reserve(PADDING), bytes.length(), bytes.length() + PADDING, (byte) 0);
    }

    /** Returns a copy of the first bytes of an array, with padding behind it. */
    static Bytes padded(byte[] bytes, int end) {
      Bytes copy = new Bytes();
      copy.write(bytes, 0, end);
      pad(copy);
      return copy;
    }
  }
}
