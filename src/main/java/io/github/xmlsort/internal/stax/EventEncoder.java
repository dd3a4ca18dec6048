package io.github.xmlsort.internal.stax;

import io.github.xmlsort.internal.io.Bytes;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives events their stored form, which is one frame each:
 *
 * <pre>
 * event     = header body
 * body      = tag | text | label data | nothing, for an end tag whose start tag was stored
 * tag       = name count attribute...
 * attribute = (name as written, if attributes get sorted) name [specified value]
 * </pre>
 *
 * <p>Declarations are stored as attributes without a value.
 */
final class EventEncoder {
  private static final byte[] NO_BYTES = {};

  private final WireWriter out;
  private final boolean spellsAttributes;

  /** Where each open element starts, after an entry for the document. */
  private final List<Position> parents = new ArrayList<>(List.of(new Position()));

  private int depth;

  EventEncoder(Bytes stored, boolean spellsAttributes) {
    this.out = new WireWriter(stored);
    this.spellsAttributes = spellsAttributes;
  }

  /** Returns the number of open elements. */
  int depth() {
    return depth;
  }

  void startTag(Event event) {
    int frame = begin(event, event.empty ? Header.EMPTY : 0);
    writeTag(event);
    out.endFrame(frame);
    if (++depth == parents.size()) {
      parents.add(new Position());
    }
    parents.get(depth).copy(event.position);
  }

  void endTag(Event event) {
    out.endFrame(begin(event, 0));
    leave();
  }

  /** Ends an element without storing an end tag. */
  void leave() {
    depth--;
  }

  void unopenedEndTag(Event event) {
    int frame = begin(event, Header.UNOPENED);
    writeTag(event);
    out.endFrame(frame);
  }

  /** Returns the length of the text in UTF-8, which is the last thing stored. */
  int text(Event event) {
    int frame = begin(event, 0);
    int length = out.text(event.chars, event.start, event.length);
    out.endFrame(frame);
    return length;
  }

  void labelled(Event event) {
    int frame = begin(event, 0);
    out.string(event.label);
    out.string(event.data);
    out.endFrame(frame);
  }

  private int begin(Event event, int flags) {
    return Header.write(event.type | flags, event.position, parents.get(depth), out);
  }

  private void writeTag(Event event) {
    Names.write(event.name, out);
    out.number(event.declarations.size() + event.attributes.size());
    for (int i = 0; i < event.declarations.size(); i++) {
      writeAttributeName(event.declarations.get(i));
    }
    for (int i = 0; i < event.attributes.size(); i++) {
      Event.Attr attribute = event.attributes.get(i);
      writeAttributeName(attribute.name());
      out.number(attribute.specified() ? 1 : 0);
      out.string(attribute.value());
    }
  }

  private void writeAttributeName(Name name) {
    out.bytes(spellsAttributes ? name.written : NO_BYTES);
    Names.write(name, out);
  }
}
