package io.github.xmlsort.internal.stax;

import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.COMMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.ENTITY_REFERENCE;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Utf8;
import io.github.xmlsort.internal.tape.Content;
import io.github.xmlsort.internal.tape.Kind;
import io.github.xmlsort.internal.tape.Locator;
import io.github.xmlsort.internal.tape.Tape;
import io.github.xmlsort.report.Place;
import java.util.ArrayList;
import java.util.List;

/**
 * Fills a tape from events. All the text events between two pieces of markup are of one kind,
 * however a parser splits them: space if every one is plain white space, and otherwise text.
 */
final class EventTape implements Locator {
  private static final int NO_TEXT = -1;
  private static final int SURROGATE_LENGTH = 3;

  private final Tape tape = new Tape();
  private final Bytes stored = tape.stored();
  private final Content content = tape.content();
  private final EventEncoder encoder;

  /** The position of each start tag on the tape is at its token's index; the rest are stale. */
  private final List<Position> positions = new ArrayList<>();

  /** Where the value of the text that has no token yet starts in the content. */
  private int textStart = NO_TEXT;

  /** There has been more than white space since the last markup. */
  private boolean inText;

  private boolean endsInHalfPair;

  EventTape(boolean sortsAttributes) {
    encoder = new EventEncoder(stored, sortsAttributes);
  }

  int depth() {
    return encoder.depth();
  }

  int size() {
    return stored.length();
  }

  boolean hasTokens() {
    return tape.count() > 0;
  }

  /** Tells whether it ends in white space, which the next event may turn into text. */
  boolean endsInSpace() {
    return textStart != NO_TEXT && !inText;
  }

  /** Tells whether it ends in text that stops at white space, perhaps inside a blank line. */
  boolean endsInBlank() {
    Bytes data = content.data();
    return textStart != NO_TEXT
        && data.length() > textStart
        && (data.array()[data.length() - 1] & 0xFF) <= ' ';
  }

  /** Tells whether it ends in the middle of a character, which a key must get whole. */
  boolean endsInHalfPair() {
    return endsInHalfPair;
  }

  void add(Event event) {
    if (Event.isCharacterData(event.type)) {
      addCharacters(event);
    } else if (event.type == ENTITY_REFERENCE) {
      addReference(event);
    } else {
      endText();
      inText = false;
      addMarkup(event);
    }
  }

  /** Ends an element whose end tag will never come. */
  void addMissingEnd() {
    endText();
    encoder.leave();
    tape.add(Kind.END, stored.length(), Tape.AS_STORED);
  }

  /** Returns the tape with all that was added. */
  Tape filled() {
    endText();
    return tape;
  }

  void clear() {
    tape.restart();
    stored.clear();
  }

  @Override
  public Place placeOf(int token) {
    return positions.get(token).place();
  }

  private void addMarkup(Event event) {
    if (event.type == START_ELEMENT) {
      addStartTag(event);
    } else if (event.type == END_ELEMENT && depth() > 0) {
      encoder.endTag(event);
      tape.add(Kind.END, stored.length(), Tape.AS_STORED);
    } else if (event.type == END_ELEMENT) {
      encoder.unopenedEndTag(event);
      tape.add(Kind.OTHER, stored.length(), Tape.AS_STORED);
    } else if (event.type == COMMENT) {
      int start = content.data().length();
      copyText(encoder.text(event));
      tape.add(Kind.COMMENT, stored.length(), content.addText(start, content.data().length()));
    } else {
      encoder.labelled(event);
      tape.add(Kind.OTHER, stored.length(), Tape.AS_STORED);
    }
  }

  private void addStartTag(Event event) {
    encoder.startTag(event);
    int start = copyName(event.name);
    int tag = content.addTag(start, start + event.name.localStart, content.data().length());
    content.setUri(tag, event.name.pathUri);
    for (int i = 0; i < event.declarations.size(); i++) {
      addAttribute(tag, event.declarations.get(i), event.declarations.get(i).uriOrEmpty());
    }
    for (int i = 0; i < event.attributes.size(); i++) {
      addAttribute(tag, event.attributes.get(i).name(), event.attributes.get(i).value());
    }
    while (positions.size() <= tape.count()) {
      positions.add(new Position());
    }
    positions.get(tape.count()).copy(event.position);
    tape.add(Kind.START, stored.length(), tag);
  }

  private void addAttribute(int tag, Name name, String value) {
    int start = copyName(name);
    int end = content.data().length();
    int attribute = content.addAttribute(tag, start, start + name.localStart, end);
    content.setUri(attribute, name.pathUri);
    Utf8.encode(value, content.data());
    content.setValue(attribute, end, content.data().length(), Content.VERBATIM);
  }

  private int copyName(Name name) {
    int start = content.data().length();
    content.data().write(name.written, 0, name.written.length);
    return start;
  }

  private void addCharacters(Event event) {
    continueText(event.type == CDATA || !event.isWhiteSpace());
    int length = encoder.text(event);
    if (length == 0) {
      return;
    }
    if (endsInHalfPair && Character.isLowSurrogate(event.chars[event.start])) {
      completePair(event.chars[event.start]);
      length -= SURROGATE_LENGTH;
    }
    copyText(length);
    endsInHalfPair = Character.isHighSurrogate(event.chars[event.start + event.length - 1]);
  }

  private void completePair(char low) {
    Bytes data = content.data();
    int start = data.length() - SURROGATE_LENGTH;
    char high = (char) WireReader.wideAt(data.array(), start);
    data.setLength(start);
    Utf8.encode(Character.toCodePoint(high, low), data);
  }

  private void addReference(Event event) {
    continueText(true);
    endsInHalfPair = false;
    encoder.labelled(event);
    String text = References.textOf(event);
    if (text == null) {
      tape.markUnknownEntities();
    }
    content.data().write(text == null ? Tape.UNKNOWN_ENTITY + event.label + ";" : text);
  }

  /** Takes the end of what was just stored as a value. */
  private void copyText(int length) {
    content.data().write(stored.array(), stored.length() - length, length);
  }

  private void continueText(boolean isText) {
    inText |= isText;
    if (textStart == NO_TEXT) {
      textStart = content.data().length();
    }
  }

  private void endText() {
    if (textStart != NO_TEXT) {
      int item = content.addText(textStart, content.data().length());
      tape.add(inText ? Kind.TEXT : Kind.SPACE, stored.length(), item);
      textStart = NO_TEXT;
      endsInHalfPair = false;
    }
  }
}
