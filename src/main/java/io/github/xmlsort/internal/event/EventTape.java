package io.github.xmlsort.internal.event;

import static java.util.Objects.requireNonNull;
import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.COMMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.ENTITY_REFERENCE;
import static javax.xml.stream.XMLStreamConstants.PROCESSING_INSTRUCTION;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.github.xmlsort.internal.event.Position.Positions;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Utf8;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Locator;
import io.github.xmlsort.internal.xml.References;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.WhiteSpace;
import io.github.xmlsort.report.Place;

/**
 * Fills a {@link Tape} from encoded events, as the tokenizer does from XML text, so that the engine
 * need not know which it is sorting. Adjacent text events become one token, however the parser
 * split them. That token is space if they are all plain white space, and otherwise text.
 */
final class EventTape implements Locator {
  /** A tape of this many stored bytes stays in the processor's cache, with its tokens. */
  private static final int FULL = 16 << 10;

  private static final int NO_TEXT = -1;
  private static final int NO_TOKEN = -1;
  private static final int SURROGATE_LENGTH = 3;

  private final Tape tape = new Tape();
  private final Content content = tape.content();
  private final NameTable names;
  private final WireReader in = new WireReader();

  /** Where each open element starts, after an entry for the document. */
  private final Positions parents = new Positions();

  /** The position of each start tag on the tape is at its token's index; the rest are stale. */
  private final Positions positions = new Positions();

  private final Position startTagBeforeTape = new Position();
  private int latestStartTag = NO_TOKEN;
  private int depth;

  /** Where the value of the text that has no token yet starts in the content. */
  private int textStart = NO_TEXT;

  /** There has been more than white space since the last markup. */
  private boolean inText;

  EventTape(NameTable names) {
    this.names = names;
  }

  /** Returns where the events must be put. */
  Bytes stored() {
    return tape.stored();
  }

  /** Returns the tape with the events from this one on: all of them, or up to a piece of markup. */
  Tape fill(int from) {
    if (latestStartTag != NO_TOKEN) {
      startTagBeforeTape.copy(positions.at(latestStartTag));
      latestStartTag = NO_TOKEN;
    }
    tape.restartAt(from);
    in.moveTo(stored().array(), from);
    int last = stored().length();
    while (in.position() < last && (in.position() - from < FULL || textStart != NO_TEXT)) {
      addEvent();
    }
    endText(in.position());
    return tape;
  }

  /** Returns the tape with the end of an element, for which nothing is stored. */
  Tape missingEnd() {
    tape.restart();
    depth--;
    tape.add(Kind.END, 0, Tape.AS_STORED);
    return tape;
  }

  /** Lets go of the events, and of any huge arrays that they took. */
  void clear() {
    tape.restart();
    stored().clear();
  }

  /** Only the positions of start tags are read, so any other token gets that of the one before. */
  @Override
  public Place placeOf(int token) {
    for (int at = Math.min(token, latestStartTag); at >= 0; at--) {
      if (tape.kind(at) == Kind.START) {
        return positions.at(at).place();
      }
    }
    return startTagBeforeTape.place();
  }

  private void addEvent() {
    int start = in.position();
    int frameEnd = in.enterFrame();
    int type = in.peekByte() & Header.TYPE_MASK;
    if (Event.isCharacterData(type)) {
      addCharacters(type, frameEnd);
    } else if (type == ENTITY_REFERENCE) {
      addReference();
    } else {
      endText(start);
      inText = false;
      addMarkup(type, frameEnd);
    }
  }

  private void addMarkup(int type, int frameEnd) {
    if (type == START_ELEMENT) {
      addStartTag();
      return;
    }
    Header.skip(in);
    if (type == PROCESSING_INSTRUCTION) {
      addInstruction();
      return;
    }
    int body = in.skipTo(frameEnd);
    if (type == END_ELEMENT && depth > 0) {
      depth--;
      tape.add(Kind.END, in.position(), Tape.AS_STORED);
    } else if (type == COMMENT) {
      int start = copy(body);
      tape.add(Kind.COMMENT, in.position(), content.addText(start, content.data().length()));
    } else {
      tape.add(Kind.OTHER, in.position(), Tape.AS_STORED);
    }
  }

  /** Gives it the value that it has in a document, so that {@code content()} orders both alike. */
  private void addInstruction() {
    String target = in.string();
    String data = in.string();
    String rest = data == null || data.isBlank() ? "" : " " + data.stripLeading();
    int start = content.data().length();
    content.data().write("<?" + target + rest + "?>");
    tape.add(Kind.OTHER, in.position(), content.addText(start, content.data().length()));
  }

  private void addStartTag() {
    Position position = parents.at(depth + 1);
    Header.read(in, parents.at(depth++), position);
    latestStartTag = tape.count();
    positions.at(latestStartTag).copy(position);
    Name name = names.read(in);
    int start = copyName(name);
    int tag = content.addTag(start, start + name.localStart, content.data().length());
    content.setUri(tag, name.pathUri);
    for (int count = in.number(); count > 0; count--) {
      addAttribute(tag);
    }
    tape.add(Kind.START, in.position(), tag);
  }

  private void addAttribute(int tag) {
    in.skipFrame();
    Name name = names.read(in);
    int start = copyName(name);
    int end = content.data().length();
    int attribute = content.addAttribute(tag, start, start + name.localStart, end);
    content.setUri(attribute, name.pathUri);
    if (name.form == Name.Form.DECLARATION) {
      Utf8.encode(name.uriOrEmpty(), content.data());
    } else {
      in.number();
      copy(in.skipFrame());
    }
    content.setValue(attribute, end, content.data().length(), Content.VERBATIM);
  }

  private int copyName(Name name) {
    int start = content.data().length();
    content.data().write(name.written, 0, name.written.length);
    return start;
  }

  /** Copies from this place up to the reader's, and returns where that starts in the content. */
  private int copy(int from) {
    int start = content.data().length();
    content.data().write(in.array(), from, in.position() - from);
    return start;
  }

  private void addCharacters(int type, int frameEnd) {
    Header.skip(in);
    int from = in.skipTo(frameEnd);
    if (textStart != NO_TEXT && from < frameEnd) {
      from = completePair(from);
    }
    inText = inText || type == CDATA || !isSpace(from, frameEnd);
    continueText();
    copy(from);
  }

  private boolean isSpace(int from, int to) {
    byte[] bytes = in.array();
    for (int at = from; at < to; at++) {
      if (!WhiteSpace.includes(bytes[at])) {
        return false;
      }
    }
    return true;
  }

  /** Joins the halves of a character that two events share. Returns where the rest starts. */
  private int completePair(int from) {
    Bytes data = content.data();
    int last = data.length() - SURROGATE_LENGTH;
    char low = WireReader.surrogateAt(in.array(), from);
    if (last < textStart || !Character.isLowSurrogate(low)) {
      return from;
    }
    char high = WireReader.surrogateAt(data.array(), last);
    if (!Character.isHighSurrogate(high)) {
      return from;
    }
    data.setLength(last);
    Utf8.encode(Character.toCodePoint(high, low), data);
    return from + SURROGATE_LENGTH;
  }

  private void addReference() {
    Header.skip(in);
    String name = requireNonNull(in.string());
    String text = References.textOf(name, in.string());
    if (text == null) {
      tape.markUnknownEntities();
    }
    inText = true;
    continueText();
    content.data().write(text == null ? Tape.unknownEntity(name) : text);
  }

  private void continueText() {
    if (textStart == NO_TEXT) {
      textStart = content.data().length();
    }
  }

  private void endText(int end) {
    if (textStart != NO_TEXT) {
      int item = content.addText(textStart, content.data().length());
      tape.add(inText ? Kind.TEXT : Kind.SPACE, end, item);
      textStart = NO_TEXT;
    }
  }
}
