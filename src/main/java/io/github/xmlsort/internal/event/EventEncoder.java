package io.github.xmlsort.internal.event;

import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.github.xmlsort.internal.event.Position.Positions;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.TagFormat;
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
  private final Positions parents = new Positions();

  private int depth;

  EventEncoder(Bytes stored, boolean spellsAttributes) {
    this.out = new WireWriter(stored);
    this.spellsAttributes = spellsAttributes;
  }

  /** Returns the number of open elements. */
  int depth() {
    return depth;
  }

  void add(Event event) {
    int flags = flagsOf(event);
    int frame = Header.write(event.type | flags, event.position, parents.at(depth), out);
    if (Event.hasChars(event.type)) {
      out.text(event.chars, event.start, event.length);
    } else if (event.type == START_ELEMENT) {
      tag(event);
      parents.at(++depth).copy(event.position);
    } else if (event.type != END_ELEMENT) {
      out.string(event.label);
      out.string(event.data);
    } else if (flags == Header.UNOPENED) {
      tag(event);
    } else {
      leave();
    }
    out.endFrame(frame);
  }

  /** Ends an element without storing an end tag. */
  void leave() {
    depth--;
  }

  private int flagsOf(Event event) {
    if (event.type == END_ELEMENT) {
      return depth == 0 ? Header.UNOPENED : 0;
    }
    return event.type == START_ELEMENT && event.empty ? Header.EMPTY : 0;
  }

  private void tag(Event event) {
    NameTable.write(event.name(), out);
    out.number(event.declarations.size() + event.attributes.size());
    for (int i = 0; i < event.declarations.size(); i++) {
      writeAttributeName(event.declarations.get(i));
    }
    for (int i = 0; i < event.attributes.size(); i++) {
      Event.Attr attribute = event.attributes.get(i);
      writeAttributeName(attribute.name());
      out.number(attribute.specified() ? 1 : 0);
      out.presentString(attribute.value());
    }
  }

  private void writeAttributeName(Name name) {
    out.bytes(spellsAttributes ? name.written : NO_BYTES);
    NameTable.write(name, out);
  }

  /** Finds the attributes in a start tag that an {@link EventEncoder} stored. */
  static final class EncodedTags implements TagFormat {
    private final NameTable names;
    private final WireReader in = new WireReader();

    EncodedTags(NameTable names) {
      this.names = names;
    }

    @Override
    public List<Span> attributes(byte[] stored, int start, int end) {
      in.moveTo(stored, start);
      in.enterFrame();
      Header.skip(in);
      names.read(in);
      List<Span> spans = new ArrayList<>();
      for (int count = in.number(); count > 0; count--) {
        spans.add(readAttribute());
      }
      return spans;
    }

    private Span readAttribute() {
      int start = in.position();
      int nameStart = in.skipFrame();
      int nameEnd = in.position();
      if (names.read(in).form != Name.Form.DECLARATION) {
        in.number();
        in.skipFrame();
      }
      return new Span(start, in.position(), nameStart, nameEnd);
    }
  }
}
