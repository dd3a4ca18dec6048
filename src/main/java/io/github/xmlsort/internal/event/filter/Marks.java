package io.github.xmlsort.internal.event.filter;

import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.ENTITY_REFERENCE;

import io.github.xmlsort.internal.event.Event;
import io.github.xmlsort.internal.event.NameTable;
import org.xml.sax.SAXException;
import org.xml.sax.ext.LexicalHandler;

/**
 * Encodes the SAX calls that StAX has no event for: the start and end of a CDATA section or an
 * entity. Each is stored as a <i>mark</i>, which is a text event with no characters. A mark adds
 * nothing to a key, and ends a list as the markup does in a file, so that sorting cannot swap a
 * start with its end.
 */
final class Marks {
  /** No entity's name starts with this. */
  private static final String END = "/";

  private Marks() {}

  /** Tells whether the event is more than white space, and no tag, comment or instruction. */
  static boolean isText(Event event) {
    return event.type == ENTITY_REFERENCE
        || (Event.isCharacterData(event.type) && !event.isPlainSpace());
  }

  /** Sections do not nest, so one mark serves for both boundaries. */
  static void setCdataBoundary(Event event) {
    event.type = CDATA;
    event.setText("");
  }

  static boolean isCdataBoundary(Event event) {
    return event.type == CDATA && event.length == 0;
  }

  static Event entityBoundary(String name, boolean starts, NameTable names) {
    Event event = new Event(names);
    event.type = ENTITY_REFERENCE;
    event.setLabelled(starts ? name : END + name, "");
    return event;
  }

  /** A reference with no text at all is a skipped entity. */
  static boolean isEntityBoundary(Event event) {
    return event.type == ENTITY_REFERENCE && event.data != null;
  }

  static void reportEntityBoundary(Event event, LexicalHandler handler) throws SAXException {
    if (event.label.startsWith(END)) {
      handler.endEntity(event.label.substring(END.length()).intern());
    } else {
      handler.startEntity(event.label.intern());
    }
  }
}
