package io.github.xmlsort.internal.stax;

import static java.util.Objects.requireNonNull;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.sort.Spool;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.xml.namespace.NamespaceContext;
import org.jspecify.annotations.Nullable;

/** Turns what an {@link EventEncoder} stored, in pieces of any size, into events again. */
final class EventDecoder implements ByteSink {
  /** What an element's content and end tag need to know of its start tag. */
  private static final class Open {
    final Position position = new Position();
    Name name = Name.NONE;
    List<Name> declarations = List.of();
    boolean empty;
    Scope scope = Scope.EMPTY;
  }

  private static final int REFILL_SIZE = 16 << 10;

  /** The latest event. */
  final Event event = new Event();

  private final Names names;
  private final Bytes buffer = new Bytes();
  private final WireReader in = new WireReader();

  /** The open elements, after an entry for the document. */
  private final List<Open> open = new ArrayList<>(List.of(new Open()));

  private int depth;
  private int unopenedEnds;

  EventDecoder(Names names) {
    this.names = names;
  }

  /** Sets the namespaces that were declared before the first event. */
  void startInside(@Nullable NamespaceContext outside) {
    open.get(0).scope = Scope.inside(outside);
  }

  /** Returns the number of start tags less the number of end tags so far. */
  int depth() {
    return depth - unopenedEnds;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    int read = in.position();
    if (read == buffer.length()) {
      buffer.clear();
    } else if (read > 0) {
      System.arraycopy(buffer.array(), read, buffer.array(), 0, buffer.length() - read);
      buffer.setLength(buffer.length() - read);
    }
    buffer.write(bytes, offset, length);
    in.moveTo(buffer.array(), 0);
  }

  boolean hasNext() {
    return in.hasFrame(buffer.length());
  }

  /** Takes bytes from the spool until it has an event, and tells whether it has. */
  boolean refillFrom(Spool spool) throws IOException {
    while (!hasNext()) {
      if (spool.isEmpty()) {
        return false;
      }
      spool.transferTo(this, Math.min(spool.size(), REFILL_SIZE));
    }
    return true;
  }

  /** Reads the event that {@link #hasNext} found. */
  void next() {
    int end = in.enterFrame();
    Open parent = open.get(depth);
    int header = readHeader(in, parent.position, event.position);
    event.type = header & EventEncoder.TYPE_MASK;
    event.scope = parent.scope;
    if (Event.hasChars(event.type)) {
      in.text(end, event);
    } else if (event.type == START_ELEMENT) {
      readTag((header & EventEncoder.EMPTY) != 0);
      enter();
    } else if (event.type != END_ELEMENT) {
      event.setLabelled(requireNonNull(in.string()), in.string());
    } else if ((header & EventEncoder.UNOPENED) != 0) {
      readTag(false);
      unopenedEnds++;
    } else {
      leave(parent);
    }
  }

  /** Reads the position, and returns the type and flags. */
  static int readHeader(WireReader in, Position parent, Position position) {
    int header = in.number();
    position.line = in.number() + parent.line;
    position.column = in.number() + Position.UNKNOWN;
    position.offset = in.number() + parent.offset;
    boolean sameFile = (header & EventEncoder.OTHER_FILE) == 0;
    position.publicId = sameFile ? parent.publicId : in.string();
    position.systemId = sameFile ? parent.systemId : in.string();
    return header;
  }

  private void readTag(boolean empty) {
    event.setTag(names.read(in), empty);
    for (int count = in.number(); count > 0; count--) {
      in.skipFrame();
      Name name = names.read(in);
      if (name.form == Name.Form.DECLARATION) {
        event.declarations.add(name);
        event.scope = event.scope.with(name);
      } else {
        boolean specified = in.number() != 0;
        event.attributes.add(new Event.Attr(name, requireNonNull(in.string()), specified));
      }
    }
  }

  private void enter() {
    if (++depth == open.size()) {
      open.add(new Open());
    }
    Open element = open.get(depth);
    element.position.copy(event.position);
    element.name = event.name;
    element.empty = event.empty;
    element.scope = event.scope;
    element.declarations =
        event.declarations.isEmpty() ? List.of() : List.copyOf(event.declarations);
  }

  private void leave(Open element) {
    event.setTag(element.name, element.empty);
    if (!element.declarations.isEmpty()) {
      event.declarations.addAll(element.declarations);
    }
    depth--;
  }
}
