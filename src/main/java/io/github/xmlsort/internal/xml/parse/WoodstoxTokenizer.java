package io.github.xmlsort.internal.xml.parse;

import static io.github.xmlsort.internal.xml.MarkupScanner.CUT_OFF;
import static java.nio.charset.StandardCharsets.UTF_8;
import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.COMMENT;
import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.PROCESSING_INSTRUCTION;
import static javax.xml.stream.XMLStreamConstants.SPACE;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import com.ctc.wstx.api.ReaderConfig;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Utf8;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.MarkupScanner;
import io.github.xmlsort.internal.xml.References;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.XmlCharacters;
import io.github.xmlsort.internal.xml.XmlNames;
import io.github.xmlsort.internal.xml.parse.Leniency.Violation;
import io.github.xmlsort.internal.xml.parse.TokenizerCheckpoint.Head;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;

/**
 * Tokenizes any block, and reports every error. Each block gets a new Woodstox reader, which first
 * reads a made-up preamble that reopens the open elements. From there Woodstox says what each piece
 * of the block means, while the scanner says where that piece ends. A <i>piece</i> is any text with
 * the markup after it.
 */
final class WoodstoxTokenizer {
  /** Entities can make a block's text far larger than the block, so a tape may end early. */
  private static final int MAX_DATA_PER_TAPE = 1 << 20;

  /** More than the named characters of HTML 4, which is what most such documents use. */
  private static final int MAX_REMEMBERED_ENTITIES = 500;

  private final Map<String, String> undeclared = new HashMap<>();
  private final Woodstox woodstox;
  private final OpenElements open;
  private final Head head;
  private final Leniency leniency;
  private final WoodstoxTags tags;
  private final EntityBudget budget;
  private final boolean hasMarkupInEntities;
  private final boolean declaresAllEntities;

  private final Doctype doctype;

  private boolean sawUnknownEntity;

  /** The first entity in the current piece that is not declared, and not known to be so. */
  private @Nullable String newUndeclared;

  WoodstoxTokenizer(
      OpenElements open, Head head, Doctype doctype, Leniency leniency, long expansionDebt)
      throws ParseException {
    this.woodstox = new Woodstox(/* fifthEdition= */ true);
    this.open = open;
    this.head = head;
    this.leniency = leniency;
    this.tags = new WoodstoxTags(open, head, doctype, leniency);
    this.budget = new EntityBudget(doctype.entities(), expansionDebt);
    this.hasMarkupInEntities = doctype.hasInEntities("<");
    this.declaresAllEntities = !doctype.isIncomplete();
    this.doctype = doctype;
    ReaderConfig config = woodstox.config();
    config.setDTDOverride(doctype.subset());
    config.setMaxEntityCount(Long.MAX_VALUE); // EntityBudget limits expansion instead
    config.setEntityResolver((publicId, systemId, base, name) -> unknownEntity(name));
    if (doctype.isIncomplete() || leniency.isOn()) {
      config.setUndeclaredEntityResolver(
          (publicId, systemId, base, name) -> undeclaredEntity(name));
    }
  }

  void setExpansionDebt(long debt) {
    budget.setDebt(debt);
  }

  long expansionDebt() {
    return budget.debt();
  }

  /**
   * Adds tokens for the whole pieces of the block, stopping before a DOCTYPE in the prolog. A piece
   * that has the {@linkplain Leniency first violation} of a kind gets a tape of its own.
   */
  void read(Tape tape, boolean last) throws ParseException {
    TokenizerCheckpoint before =
        new TokenizerCheckpoint(
            head, null, open.snapshot(), !open.isBeforeRoot(), budget.debt(), leniency.isOn());
    int lastPiece = read(tape, last, Integer.MAX_VALUE);
    if (leniency.hasFirsts() && lastPiece > 0) {
      leniency.forgetFirsts();
      open.restart(before);
      budget.setDebt(before.expansionDebt());
      read(tape, last, lastPiece);
    }
  }

  /** Reads the pieces that start before {@code stop}, and returns where the last one starts. */
  private int read(Tape tape, boolean last, int stop) throws ParseException {
    tape.restart();
    newUndeclared = null;
    try {
      return new Pass(tape, last).run(last, stop);
    } finally {
      if (sawUnknownEntity) {
        tape.markUnknownEntities();
      }
    }
  }

  /**
   * Resolving is slow, so readers of later blocks are told of the entity as if it were declared.
   */
  private @Nullable String undeclaredEntity(String name) {
    if (!XmlNames.isSimpleName(name.replace(':', '_'))) {
      return null;
    }
    String text = unknownEntity(name);
    if (declaresAllEntities && !leniency.tolerates(Violation.UNDECLARED_ENTITY)) {
      newUndeclared = newUndeclared == null ? name : newUndeclared;
    } else if (undeclared.size() < MAX_REMEMBERED_ENTITIES && undeclared.put(name, text) == null) {
      woodstox.config().setCustomInternalEntities(undeclared);
    }
    return text;
  }

  private String unknownEntity(String name) {
    sawUnknownEntity = true;
    return Tape.unknownEntity(name);
  }

  /** The reading of one block. */
  private final class Pass {
    private final Tape tape;
    private final Content content;
    private final byte[] bytes;
    private final int limit;
    private final MarkupScanner scanner;
    private final BlockText text;
    private final XMLStreamReader2 reader;

    /** Is null unless Woodstox reads inside one. */
    private final @Nullable OuterElement outer;

    /** The block's first control character that is written as itself in a value, or -1. */
    private final int firstControl;

    /** Where in the content's data the characters since the last markup start. */
    private int textStart;

    /**
     * The piece's last reference to an entity, which is the place of any fault inside its entities.
     * The piece's start would not do, since the fast tokenizer may have read a part of the text.
     */
    private int lastEntity;

    Pass(Tape tape, boolean last) throws ParseException {
      this.tape = tape;
      this.content = tape.content();
      this.bytes = tape.stored().array();
      this.limit = tape.stored().length();
      this.scanner = new MarkupScanner(bytes, limit);
      boolean isEnclosed = leniency.isOn() && fitsOuterElement(0);
      this.outer = isEnclosed ? new OuterElement(doctype, open, scanner) : null;
      this.text = new BlockText(preamble(), tape.stored(), 0, head.isXml11(), last);
      BitSet controls = IllegalReferences.findRawControls(bytes, limit);
      this.firstControl = controls.nextSetBit(0);
      if (isEnclosed) {
        text.maskIllegalReferences(controls);
      }
      try {
        this.reader = woodstox.read(text);
        int around = isEnclosed ? 1 : open.isAfterRoot() ? 2 : 0;
        for (int event = 0; event <= around + open.depth(); event++) {
          reader.next();
        }
      } catch (XMLStreamException e) {
        throw translated(e, 0, limit);
      }
    }

    int run(boolean last, int stop) throws ParseException {
      int piece = 0;
      while (readPiece(last)
          && tape.end() < stop
          && content.data().length() < MAX_DATA_PER_TAPE
          && !leniency.hasFirsts()
          && (!leniency.isOn() || isInOuterElement(tape.end()))) {
        piece = tape.end();
      }
      try {
        reader.close(); // hands its buffers to the next reader
      } catch (XMLStreamException e) {
        throw translated(e, tape.end(), limit);
      }
      return piece;
    }

    private String preamble() {
      StringBuilder preamble = new StringBuilder(head.declaration()).append("<!DOCTYPE x>");
      if (outer != null) {
        outer.writeStartTag(preamble);
      } else if (open.isAfterRoot()) {
        preamble.append("<xmlsort.root/>");
      }
      open.writeStartTags(preamble);
      // A lenient reader may have met this in a namespace, which Woodstox need not know exactly.
      return preamble.toString().replace("&#0;", String.valueOf(IllegalReferences.MASK));
    }

    /**
     * Tells whether the piece that starts here reads rightly in the outer element. Outside the
     * roots, that would let text pass, and would lack its end tag at the end of the document.
     */
    private boolean fitsOuterElement(int start) {
      if (open.depth() > 0) {
        return true;
      }
      int markup = scanner.textEnd(start);
      if (markup == CUT_OFF || !isBlank(start, markup)) {
        return false;
      }
      return scanner.isTag(markup)
          ? bytes[markup + 1] != '/'
          : scanner.isComment(markup) || scanner.isInstruction(markup);
    }

    private boolean isInOuterElement(int start) {
      return outer != null && outer.serves(start, scanner) && fitsOuterElement(start);
    }

    private ParseException translated(XMLStreamException e, int from, int to) {
      return ErrorTranslator.translate(e, text, from, to, !leniency.isOn());
    }

    /** Reads any text and the markup after it. Returns false if this was the last piece. */
    private boolean readPiece(boolean last) throws ParseException {
      int start = tape.end();
      int markup = scanner.textEnd(start);
      int end = markup == CUT_OFF ? CUT_OFF : scanner.markupEnd(markup);
      int textEnd = markup == CUT_OFF ? limit : markup;
      boolean blank = isBlank(start, textEnd);
      if (blank && start < markup && open.isBeforeRoot() && scanner.isDoctype(markup)) {
        addText(start, markup);
        return false;
      }
      if (blank && start > 0 && open.isBeforeRoot() && scanner.isDoctype(start)) {
        return false;
      }
      // Text outside the root is wrong at once; waiting for its end could take the whole file.
      int wholeCharacters = Math.min(textEnd, limit - Utf8.MAX_LENGTH);
      if (end == CUT_OFF && !last && (open.depth() > 0 || isBlank(start, wholeCharacters))) {
        return false;
      }
      boolean isTag = end != CUT_OFF && scanner.isTag(markup);
      budget.charge(scanner, start, end == CUT_OFF ? limit : isTag ? end : markup);
      int pieceEnd = end == CUT_OFF ? limit : end;
      if (open.depth() > 0 || (blank && (outer != null || open.isBeforeRoot()))) {
        checkReferences(start, pieceEnd);
      }
      if (open.depth() > 0 || blank) {
        meetControl(start, pieceEnd);
      }
      try {
        readEvents(start, textEnd, pieceEnd);
      } catch (XMLStreamException e) {
        throw ErrorTranslator.isAttributeLimit(e)
            ? new ParseException(textEnd, OpenElements.TOO_MANY_ATTRIBUTES, e)
            : translated(e, start, pieceEnd);
      }
      meetUndeclaredEntity(start, pieceEnd);
      return end != CUT_OFF;
    }

    private void checkReferences(int start, int end) throws ParseException {
      int at = scanner.nextReference(start, end);
      for (; at < end; at = scanner.nextReference(at + 1, end)) {
        if (References.needsDeclaration(scanner.referenceName(at))) {
          lastEntity = at;
        }
        Violation kind = IllegalReferences.kindAt(bytes, at, head.isXml11());
        if (kind != null) {
          meetControl(start, at);
          leniency.meet(kind, at, scanner.text(at, IllegalReferences.end(bytes, at, kind)));
        }
      }
    }

    private void meetControl(int start, int end) throws ParseException {
      if (start <= firstControl && firstControl < end) {
        String name = String.format(Locale.ROOT, "U+%04X", bytes[firstControl]);
        leniency.meet(Violation.RAW_CONTROL_CHARACTER, firstControl, name);
      }
    }

    /** Its place is that of its reference, unless that is in another entity. */
    private void meetUndeclaredEntity(int start, int end) throws ParseException {
      String name = newUndeclared;
      if (name != null) {
        int at = scanner.nextReference(start, end);
        while (at < end && !scanner.referenceName(at).equals(name)) {
          at = scanner.nextReference(at + 1, end);
        }
        leniency.meet(Violation.UNDECLARED_ENTITY, at < end ? at : lastEntity, name);
      }
    }

    private void readEvents(int start, int markup, int end)
        throws XMLStreamException, ParseException {
      while (true) {
        int event = reader.next();
        if (event == CHARACTERS || event == CDATA || event == SPACE) {
          appendCharacters();
          continue;
        }
        addText(start, markup);
        if (event == END_DOCUMENT) {
          return;
        }
        if (!hasMarkupInEntities
            || reader.getLocationInfo().getStartLocation().getContext() == null) {
          addMarkup(event, markup, end);
          return;
        }
        addFromEntity(event, lastEntity);
      }
    }

    /** The first token takes all the stored bytes, if elements from an entity break up the text. */
    private void addText(int start, int end) throws ParseException {
      Bytes data = content.data();
      if (data.length() > textStart && tags.changesOrChecksValues()) {
        String reported = new String(data.array(), textStart, data.length() - textStart, UTF_8);
        data.setLength(textStart);
        data.write(tags.checkedValue(reported, lastEntity));
      }
      if (end > tape.end() || data.length() > textStart) {
        Kind kind = isBlank(start, end) ? Kind.SPACE : Kind.TEXT;
        add(kind, end, content.addText(textStart, data.length()));
      }
    }

    private void addFromEntity(int event, int reference) throws ParseException {
      if (event == START_ELEMENT) {
        add(Kind.START, tape.end(), readTag(reference));
      } else if (event == END_ELEMENT) {
        addEndTag(tape.end());
      } else if (event == COMMENT) {
        addOther("<!--" + reader.getText() + "-->", tape.end());
      } else if (event == PROCESSING_INSTRUCTION) {
        addInstruction(reference, tape.end());
      }
    }

    private void addMarkup(int event, int start, int end)
        throws XMLStreamException, ParseException {
      if (end <= start || bytes[end - 1] != '>') {
        throw ParseException.notWellFormed(start, " this markup is not closed");
      }
      switch (event) {
        case START_ELEMENT -> addStartTag(start, end);
        case END_ELEMENT -> addEndTag(end);
        case COMMENT -> addComment(end);
        case PROCESSING_INSTRUCTION -> addInstruction(start, end);
        default -> add(Kind.OTHER, end, Tape.AS_STORED);
      }
    }

    private void addComment(int end) {
      content.data().write(IllegalReferences.resolve(reader.getText()));
      add(Kind.COMMENT, end, content.addText(textStart, content.data().length()));
    }

    private void addInstruction(int start, int end) throws ParseException {
      WoodstoxTags.checkedName(reader.getPITarget(), start);
      String data = reader.getPIData();
      addOther("<?" + reader.getPITarget() + (data.isEmpty() ? "" : " ") + data + "?>", end);
    }

    private void addOther(String markup, int end) {
      content.data().write(markup);
      add(Kind.OTHER, end, content.addText(textStart, content.data().length()));
    }

    private void addStartTag(int start, int end) throws XMLStreamException, ParseException {
      add(Kind.START, end, readTag(start));
      if (bytes[end - 2] == '/') {
        reader.next();
        addEndTag(end);
      }
    }

    private void addEndTag(int end) {
      open.close();
      add(Kind.END, end, Tape.AS_STORED);
    }

    private int readTag(int offset) throws ParseException {
      if (open.isAfterRoot()) {
        leniency.meet(Violation.SEVERAL_ROOTS, offset, reader.getPrefixedName());
      }
      if (open.depth() == OpenElements.MAX_DEPTH) {
        throw new ParseException(
            offset, "elements nest more than 1,000 deep here, which is the limit");
      }
      for (int i = 0; i < reader.getAttributeCount(); i++) {
        if (!reader.isAttributeSpecified(i)) {
          String name = reader.getAttributeLocalName(i);
          String value = reader.getAttributeValue(i);
          budget.chargeDefault(name, name.length() + value.length(), offset);
          sawUnknownEntity |= value.indexOf(Tape.UNKNOWN_ENTITY) >= 0;
        }
      }
      return tags.open(reader, content, scanner, offset);
    }

    private void appendCharacters() {
      char[] characters = reader.getTextCharacters();
      Utf8.encode(characters, reader.getTextStart(), reader.getTextLength(), content.data());
    }

    private void add(Kind kind, int end, int item) {
      tape.add(kind, end, item);
      textStart = content.data().length();
    }

    private boolean isBlank(int start, int end) {
      int at = start;
      for (int length = 1; at < end && length > 0; at += length) {
        length = XmlCharacters.spaceLength(bytes, at, head.isXml11());
      }
      return at >= end;
    }
  }
}
