package io.github.xmlsort.internal.xml.parse;

import static io.github.xmlsort.internal.xml.markup.MarkupScanner.CUT_OFF;
import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.COMMENT;
import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.PROCESSING_INSTRUCTION;
import static javax.xml.stream.XMLStreamConstants.SPACE;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import com.ctc.wstx.api.ReaderConfig;
import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.charset.Utf8;
import io.github.xmlsort.internal.xml.markup.MarkupScanner;
import io.github.xmlsort.internal.xml.markup.XmlCharacters;
import io.github.xmlsort.internal.xml.tape.Content;
import io.github.xmlsort.internal.xml.tape.Kind;
import io.github.xmlsort.internal.xml.tape.Tape;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamReader2;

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
  private final EntityBudget budget;
  private final boolean hasMarkupInEntities;
  private boolean sawUnknownEntity;

  WoodstoxTokenizer(OpenElements open, Head head, Doctype doctype, long expansionDebt)
      throws ParseException {
    this.woodstox = new Woodstox();
    this.open = open;
    this.head = head;
    this.budget = new EntityBudget(doctype.entities(), expansionDebt);
    this.hasMarkupInEntities = doctype.hasMarkupInEntities();
    ReaderConfig config = woodstox.config();
    config.setDTDOverride(doctype.subset());
    config.setMaxEntityCount(Long.MAX_VALUE); // EntityBudget limits expansion instead
    config.setEntityResolver((publicId, systemId, base, name) -> unknownEntity(name));
    if (doctype.isIncomplete()) {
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

  /** Adds tokens for the whole pieces of the block, stopping before a DOCTYPE in the prolog. */
  void read(Tape tape, boolean last) throws ParseException {
    tape.restart();
    BlockText text = new BlockText(preamble(), tape.stored(), 0, head.isXml11(), last);
    try {
      new Pass(tape, text, woodstox.read(text)).run(last);
    } catch (XMLStreamException e) {
      throw ErrorTranslator.translate(e, text, tape.end(), tape.stored().length());
    } finally {
      if (sawUnknownEntity) {
        tape.markUnknownEntities();
      }
    }
  }

  /**
   * Resolving is slow, so readers of later blocks are told of the entity as if it were declared.
   */
  private String undeclaredEntity(String name) {
    String text = unknownEntity(name);
    if (undeclared.size() < MAX_REMEMBERED_ENTITIES && undeclared.put(name, text) == null) {
      woodstox.config().setCustomInternalEntities(undeclared);
    }
    return text;
  }

  private String unknownEntity(String name) {
    sawUnknownEntity = true;
    return Tape.unknownEntity(name);
  }

  private String preamble() {
    StringBuilder preamble = new StringBuilder(head.declaration()).append("<!DOCTYPE x>");
    open.writeStartTags(preamble);
    return preamble.append(open.isAfterRoot() ? "<xmlsort.root/>" : "").toString();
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

    /** Where in the content's data the characters since the last markup start. */
    private int textStart;

    Pass(Tape tape, BlockText text, XMLStreamReader2 reader) {
      this.tape = tape;
      this.content = tape.content();
      this.bytes = tape.stored().array();
      this.limit = tape.stored().length();
      this.scanner = new MarkupScanner(bytes, limit);
      this.text = text;
      this.reader = reader;
    }

    void run(boolean last) throws XMLStreamException, ParseException {
      int preambleEvents = 1 + (open.isAfterRoot() ? 2 : open.depth());
      for (int i = 0; i < preambleEvents; i++) {
        reader.next();
      }
      boolean more = true;
      while (more && content.data().length() < MAX_DATA_PER_TAPE) {
        more = readPiece(last);
      }
      reader.close(); // hands its buffers to the next reader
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
      try {
        readEvents(start, textEnd, end == CUT_OFF ? limit : end);
      } catch (XMLStreamException e) {
        throw ErrorTranslator.translate(e, text, start, end == CUT_OFF ? limit : end);
      }
      return end != CUT_OFF;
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
        addFromEntity(event, start);
      }
    }

    /** The first token takes all the stored bytes, if elements from an entity break up the text. */
    private void addText(int start, int end) {
      Bytes data = content.data();
      if (end > tape.end() || data.length() > textStart) {
        Kind kind = isBlank(start, end) ? Kind.SPACE : Kind.TEXT;
        add(kind, end, content.addText(textStart, data.length()));
      }
    }

    private void addFromEntity(int event, int reference) throws ParseException {
      if (event == START_ELEMENT) {
        add(Kind.START, tape.end(), readTag(reference));
      } else if (event == END_ELEMENT) {
        add(Kind.END, tape.end(), Tape.AS_STORED);
      } else if (event == COMMENT) {
        addOther("<!--" + reader.getText() + "-->", tape.end());
      } else if (event == PROCESSING_INSTRUCTION) {
        addInstruction(tape.end());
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
        case PROCESSING_INSTRUCTION -> addInstruction(end);
        default -> add(Kind.OTHER, end, Tape.AS_STORED);
      }
    }

    private void addComment(int end) {
      appendCharacters();
      add(Kind.COMMENT, end, content.addText(textStart, content.data().length()));
    }

    private void addInstruction(int end) {
      String data = reader.getPIData();
      addOther("<?" + reader.getPITarget() + (data.isEmpty() ? "" : " ") + data + "?>", end);
    }

    private void addOther(String markup, int end) {
      content.data().write(markup);
      add(Kind.OTHER, end, content.addText(textStart, content.data().length()));
    }

    private void addStartTag(int start, int end) throws XMLStreamException, ParseException {
      int tag = readTag(start);
      for (int i = 0; i < reader.getNamespaceCount(); i++) {
        String prefix = Objects.requireNonNullElse(reader.getNamespacePrefix(i), "");
        open.bind(prefix, Objects.requireNonNullElse(reader.getNamespaceURI(i), ""));
      }
      open.open(bytes, start + 1, scanner.nameEnd(start + 1));
      add(Kind.START, end, tag);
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
      if (reader.getDepth() > OpenElements.MAX_DEPTH) {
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
      return content.addTag(reader);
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
