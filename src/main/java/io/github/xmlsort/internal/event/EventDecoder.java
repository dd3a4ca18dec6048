package io.github.xmlsort.internal.event;

import static java.util.Objects.requireNonNull;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.github.xmlsort.internal.event.NameTable.NameSlot;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.sort.Spool;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import javax.xml.namespace.NamespaceContext;
import org.jspecify.annotations.Nullable;

/**
 * Decodes the bytes that an {@link EventEncoder} stored, once they are sorted, into events again.
 * The bytes may arrive in pieces of any size. It restores what the encoder left out, such as the
 * name of an end tag and the namespaces in force.
 */
public final class EventDecoder implements ByteSink {
  /** What an element's content and end tag need to know of its start tag. */
  private static final class Open {
    final Position position = new Position();
    final NameSlot name;
    @Nullable List<Name> declarations;
    boolean empty;
    Scope scope = Scope.EMPTY;

    Open(NameTable names) {
      name = new NameSlot(names);
    }
  }

  /** The most bytes that are taken out of the spool at a time. */
  private static final int REFILL_SIZE = 256 << 10;

  /** The latest event. */
  public final Event event;

  private final NameTable names;

  private final Bytes buffer = new Bytes();
  private final WireReader in = new WireReader();

  /** The open elements, after an entry for the document. */
  private Open[] open;

  private int depth;
  private int unopenedEnds;

  public EventDecoder(NameTable names) {
    this.names = names;

    this.event = new Event(names);
    this.open = new Open[] {new Open(names)};
  }

  /** Sets the namespaces around the events that follow. No element may be open. */
  public void continueInside(NamespaceContext outside) {
    open[0].scope = Scope.inside(outside);
  }

  /** Returns the number of start tags less the number of end tags so far. */
  public int depth() {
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

  public boolean hasNext() {
    return in.hasFrame(buffer.length());
  }

  /** Takes bytes from the spool until it has an event, and tells whether it has. */
  public boolean refillFrom(Spool spool) throws IOException {
    while (!hasNext()) {
      if (spool.isEmpty()) {
        return false;
      }
      spool.transferTo(this, Math.min(spool.size(), REFILL_SIZE));
    }
    return true;
  }

  /** Reads the event that {@link #hasNext} found. */
  public void next() {
    int end = in.enterFrame();
    Open parent = open[depth];
    int header = Header.read(in, parent.position, event.position);
    event.type = header & Header.TYPE_MASK;
    event.setScope(parent.scope);
    if (Event.hasChars(event.type)) {
      in.text(end, event);
    } else if (event.type == START_ELEMENT) {
      readTag((header & Header.EMPTY) != 0);
      enter();
    } else if (event.type != END_ELEMENT) {
      event.setLabelled(requireNonNull(in.string()), in.string());
    } else if ((header & Header.UNOPENED) != 0) {
      readTag(false);
      unopenedEnds++;
    } else {
      leave(parent);
    }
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
        event.attributes.add(new Event.Attr(name, in.presentString(), specified));
      }
    }
  }

  private void enter() {
    if (++depth == open.length) {
      deepen();
    }
    Open element = open[depth];
    element.position.copy(event.position);
    element.name.set(event.name());
    element.empty = event.empty;
    if (element.scope != event.scope) {
      element.scope = event.scope;
    }
    element.declarations = event.declarations.isEmpty() ? null : List.copyOf(event.declarations);
  }

  private void deepen() {
    open = Arrays.copyOf(open, 2 * depth);
    for (int i = depth; i < open.length; i++) {
      open[i] = new Open(names);
    }
  }

  private void leave(Open element) {
    event.setTag(element.name.get(), element.empty);
    if (element.declarations != null) {
      event.declarations.addAll(element.declarations);
    }
    depth--;
  }
}
