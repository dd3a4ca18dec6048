package io.github.xmlsort.internal.event;

import static java.util.Objects.requireNonNullElse;
import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.COMMENT;
import static javax.xml.stream.XMLStreamConstants.DTD;
import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.ENTITY_REFERENCE;
import static javax.xml.stream.XMLStreamConstants.PROCESSING_INSTRUCTION;
import static javax.xml.stream.XMLStreamConstants.SPACE;
import static javax.xml.stream.XMLStreamConstants.START_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.github.xmlsort.internal.event.NameTable.NameSlot;
import io.github.xmlsort.internal.xml.References;
import io.github.xmlsort.internal.xml.WhiteSpace;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * One StAX or SAX event, in the form that all filters share. The object is reused for the next
 * event, and only the fields that belong to its type are valid. References that seldom change are
 * compared before they are set, since each store costs a write barrier of the garbage collector.
 */
public final class Event {
  /** {@code specified} is false for a default from the DTD. */
  public record Attr(Name name, String value, boolean specified) {}

  /** One of {@link javax.xml.stream.XMLStreamConstants}. */
  public int type = START_DOCUMENT;

  public final Position position = new Position();

  // Start and end tags
  private final NameSlot name;
  public final List<Name> declarations = new ArrayList<>();
  public final List<Attr> attributes = new ArrayList<>();

  /** An empty-element tag, as in {@code <a/>}. */
  public boolean empty;

  // Characters, CDATA, space and comments
  public char[] chars = {};
  public int start;
  public int length;

  /** The name of an entity, or the target of a processing instruction. */
  public String label = "";

  /** An entity's replacement text, an instruction's data, or the text of the DTD. */
  public @Nullable String data;

  /** The namespaces in force. Is set on the way out of the filter. */
  public Scope scope = Scope.EMPTY;

  public Event(NameTable names) {
    name = new NameSlot(names);
  }

  public static boolean isCharacterData(int type) {
    return type == CHARACTERS || type == SPACE || type == CDATA;
  }

  /** Tells whether an event of this type has its text in {@link #chars}. */
  public static boolean hasChars(int type) {
    return isCharacterData(type) || type == COMMENT;
  }

  public Name name() {
    return name.get();
  }

  public void setName(Name tagName) {
    name.set(tagName);
  }

  public void setTag(Name tagName, boolean isEmpty) {
    name.set(tagName);
    empty = isEmpty;
    if (!declarations.isEmpty() || !attributes.isEmpty()) {
      declarations.clear();
      attributes.clear();
    }
  }

  void setScope(Scope newScope) {
    if (scope != newScope) {
      scope = newScope;
    }
  }

  /** Borrows the array. */
  public void setText(char[] text, int from, int count) {
    if (chars != text) {
      chars = text;
    }
    start = from;
    length = count;
  }

  public void setText(String text) {
    setText(text.toCharArray(), 0, text.length());
  }

  public void setLabelled(String newLabel, @Nullable String newData) {
    label = newLabel;
    data = newData;
  }

  public String text() {
    return new String(chars, start, length);
  }

  public boolean isWhiteSpace() {
    if (!isCharacterData(type)) {
      return false;
    }
    for (int at = start; at < start + length; at++) {
      if (!WhiteSpace.includes(chars[at])) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether it is white space that lists may reach across, which CDATA never is. */
  public boolean isPlainSpace() {
    return type != CDATA && isWhiteSpace();
  }

  /** Tells whether it may be text that stops at white space, perhaps inside a blank line. */
  boolean mayEndInBlank() {
    if (type == ENTITY_REFERENCE) {
      String text = References.textOf(label, data);
      return text != null
          && (text.isEmpty() || WhiteSpace.includes(text.charAt(text.length() - 1)));
    }
    return isCharacterData(type) && (length == 0 || WhiteSpace.includes(chars[start + length - 1]));
  }

  /** Tells whether it may be text that stops in the middle of a character. */
  boolean mayEndInHalfPair() {
    return isCharacterData(type)
        && (length == 0 || Character.isHighSurrogate(chars[start + length - 1]));
  }

  /** Tells whether {@code nextTag} passes over it. */
  public boolean isSkippable() {
    return type == COMMENT || type == PROCESSING_INSTRUCTION || isWhiteSpace();
  }

  /** Adds what it gives to {@code getElementText}, which it must not end. */
  public void appendTo(StringBuilder text) throws XMLStreamException {
    if (isCharacterData(type)) {
      text.append(chars, start, length);
    } else if (type == ENTITY_REFERENCE) {
      text.append(requireNonNullElse(data, ""));
    } else if (type != COMMENT && type != PROCESSING_INSTRUCTION) {
      throw unexpected("an element with only text");
    }
  }

  public XMLStreamException unexpected(String wanted) {
    return new FilterException(position, "expected " + wanted + ", but found " + this);
  }

  public static String describe(int type) {
    return switch (type) {
      case START_ELEMENT -> "a start tag";
      case END_ELEMENT -> "an end tag";
      case CHARACTERS -> "text";
      case CDATA -> "a CDATA section";
      case SPACE -> "ignorable white space";
      case COMMENT -> "a comment";
      case PROCESSING_INSTRUCTION -> "a processing instruction";
      case ENTITY_REFERENCE -> "an entity reference";
      case DTD -> "a DOCTYPE";
      case START_DOCUMENT -> "the start of the document";
      case END_DOCUMENT -> "the end of the document";
      default -> "an event of type " + type;
    };
  }

  @Override
  public String toString() {
    return describe(type)
        + (type == START_ELEMENT || type == END_ELEMENT ? " of " + name().qualified() : "");
  }
}
