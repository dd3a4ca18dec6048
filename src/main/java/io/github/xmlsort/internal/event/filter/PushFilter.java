package io.github.xmlsort.internal.event.filter;

import static javax.xml.stream.XMLStreamConstants.DTD;
import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.github.xmlsort.internal.event.Event;
import io.github.xmlsort.internal.event.EventDecoder;
import io.github.xmlsort.internal.event.EventSorter;
import io.github.xmlsort.internal.event.FilterConfig;
import io.github.xmlsort.internal.event.FilterException;
import io.github.xmlsort.internal.event.FilterState;
import io.github.xmlsort.internal.event.Name;
import io.github.xmlsort.internal.event.NameTable;
import io.github.xmlsort.internal.event.Scope;
import java.io.IOException;
import java.util.ArrayDeque;
import javax.xml.namespace.NamespaceContext;
import javax.xml.stream.XMLStreamException;

/**
 * The logic that the two StAX writer filters share. It collects a start tag's attributes until the
 * next event shows that the tag is complete. It also tracks the caller's namespace bindings itself,
 * since the wrapped writer lags behind while a list is held back.
 */
final class PushFilter {
  /** A writer of either kind. */
  interface Target {
    void write(Event event) throws XMLStreamException;
  }

  /** A call that goes straight to the target. */
  interface Call {
    void run() throws XMLStreamException;
  }

  /**
   * Closes the target. It is used in a try-with-resources, so that its exception cannot hide an
   * earlier one.
   */
  interface Closer extends AutoCloseable {
    @Override
    void close() throws XMLStreamException;
  }

  private interface Step {
    void run() throws IOException, XMLStreamException;
  }

  final NameTable names = new NameTable();

  private final Target target;
  private final FilterState state;
  private final EventSorter sorter;
  private final EventDecoder decoder = new EventDecoder(names);
  private final Event event = new Event(names);

  /** The scope around each open element, innermost first. */
  private final ArrayDeque<Scope> outerScopes = new ArrayDeque<>();

  private Scope scope;
  private boolean started;
  private boolean tagOpen;
  private boolean finished;

  PushFilter(FilterConfig config, Target target, NamespaceContext targetNamespaces) {
    this.target = target;
    this.scope = Scope.inside(targetNamespaces);
    this.state = new FilterState(config);
    this.sorter = new EventSorter(config, state, names, this::deliver);
  }

  Scope scope() {
    return scope;
  }

  void bind(String prefix, String uri) {
    scope = scope.with(prefix, uri);
  }

  /** Returns the event for the caller to fill in and {@link #send}. */
  Event begin(int type) throws XMLStreamException {
    state.check(event.position);
    completeTag();
    event.type = type;
    return event;
  }

  void send() throws XMLStreamException {
    started = true;
    if (event.type == START_ELEMENT) {
      openTag();
      return;
    }
    if (event.type == END_ELEMENT && !outerScopes.isEmpty()) {
      scope = outerScopes.pop();
    }
    forward();
  }

  void endElement() throws XMLStreamException {
    begin(END_ELEMENT).setTag(Name.NONE, false);
    send();
  }

  /**
   * Tells whether an attribute would belong to a tag that the target got before the filter was
   * attached.
   */
  boolean isUntouched() {
    return !started;
  }

  void add(Name declaration) throws XMLStreamException {
    requireOpenTag();
    event.declarations.add(declaration);
    scope = scope.with(declaration);
  }

  void add(Event.Attr attribute) throws XMLStreamException {
    requireOpenTag();
    event.attributes.add(attribute);
  }

  /** Passes on the XML declaration or the DOCTYPE, either of which says that one root follows. */
  void prolog(Call call) throws XMLStreamException {
    begin(DTD);
    if (sorter.isInRecord()) {
      throw new FilterException(
          event.position, "a declaration or DOCTYPE cannot stand in a record");
    }
    guarded(
        () -> {
          if (!finished) {
            sorter.endLists();
            sorter.expectDocument();
          }
          call.run();
        });
  }

  void endDocument(Call call) throws XMLStreamException {
    begin(END_DOCUMENT);
    while (!outerScopes.isEmpty()) {
      endElement();
    }
    finish();
    call.run();
  }

  void flush(Call call) throws XMLStreamException {
    state.checkFailure();
    guarded(call::run);
  }

  /**
   * Writes everything that was held back. Only an open record is ended: closing other open elements
   * is left to the target.
   */
  void close(Closer closeTarget) throws XMLStreamException {
    try (closeTarget) {
      if (state.isUsable()) {
        completeTag();
        while (sorter.isInRecord()) {
          endElement();
        }
        finish();
      }
    } finally {
      state.close();
    }
  }

  private void openTag() {
    tagOpen = true;
    outerScopes.push(scope);
    for (Name declaration : event.declarations) {
      scope = scope.with(declaration);
    }
  }

  private void requireOpenTag() throws XMLStreamException {
    state.check(event.position);
    if (!tagOpen) {
      throw new FilterException(
          event.position, "an attribute or namespace declaration must follow a start tag");
    }
  }

  private void completeTag() throws XMLStreamException {
    if (!tagOpen) {
      return;
    }
    tagOpen = false;
    resolveBareNames();
    forward();
    if (event.empty) {
      event.type = END_ELEMENT;
      send();
    }
  }

  /** A name given as one string gets its namespace from declarations that may come after it. */
  private void resolveBareNames() {
    if (event.name().form == Name.Form.BARE) {
      event.setName(resolved(event.name()));
    }
    for (int i = 0; i < event.attributes.size(); i++) {
      Event.Attr attribute = event.attributes.get(i);
      if (attribute.name().form == Name.Form.BARE && attribute.name().localStart > 0) {
        event.attributes.set(
            i, new Event.Attr(resolved(attribute.name()), attribute.value(), true));
      }
    }
  }

  private Name resolved(Name bare) {
    String prefix = bare.local.substring(0, Math.max(0, bare.local.indexOf(':')));
    return names.bare(bare.local, scope.getNamespaceURI(prefix));
  }

  private void forward() throws XMLStreamException {
    if (finished) {
      target.write(event);
    } else {
      guarded(() -> sorter.add(event));
    }
  }

  private void finish() throws XMLStreamException {
    if (!finished) {
      finished = true;
      guarded(() -> sorter.finish(event.position));
      state.release();
    }
  }

  private void guarded(Step step) throws XMLStreamException {
    try {
      step.run();
    } catch (IOException | XMLStreamException | RuntimeException | Error e) {
      throw state.fail(e, event.position);
    }
  }

  private void deliver(byte[] bytes, int offset, int length) throws IOException {
    decoder.write(bytes, offset, length);
    try {
      while (decoder.hasNext()) {
        decoder.next();
        target.write(decoder.event);
      }
    } catch (XMLStreamException e) {
      throw new IOException(e); // the pipeline knows no other kind; FilterState.fail unwraps it
    }
  }
}
