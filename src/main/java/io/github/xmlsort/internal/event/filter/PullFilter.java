package io.github.xmlsort.internal.event.filter;

import static java.util.Objects.requireNonNullElse;
import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import com.ctc.wstx.api.WstxInputProperties;
import io.github.xmlsort.internal.event.Event;
import io.github.xmlsort.internal.event.EventDecoder;
import io.github.xmlsort.internal.event.EventSorter;
import io.github.xmlsort.internal.event.FilterConfig;
import io.github.xmlsort.internal.event.FilterState;
import io.github.xmlsort.internal.event.Name;
import io.github.xmlsort.internal.event.NameTable;
import io.github.xmlsort.internal.event.Scope.CorrectedNamespaces;
import io.github.xmlsort.internal.event.Scope.LiveNamespaces;
import io.github.xmlsort.internal.sort.Spool;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.Function;
import javax.xml.namespace.NamespaceContext;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * The logic that the two StAX reader filters share. It reads from the source only until it has a
 * sorted event to return: one event outside a list, and the whole list inside one.
 */
final class PullFilter {
  /** A reader of either kind. */
  interface Source {
    boolean hasNext() throws XMLStreamException;

    /** Fills in the next event. */
    void read(Event event, NameTable names) throws XMLStreamException;

    /** Tells whether the first event, just read, shows that there is one element at the top. */
    boolean startsDocument();

    /** Returns the namespaces at the event just read, if it shows them. They may lack its own. */
    @Nullable NamespaceContext namespaces();
  }

  private final Source source;
  private final FilterState state;
  private final NameTable names = new NameTable();
  private final Event input = new Event(names);
  private final EventDecoder decoder = new EventDecoder(names);
  private final Spool sorted;
  private final EventSorter sorter;
  private boolean started;
  private boolean sourceEnded;

  /** The namespaces of the unseen parent of a fragment's current elements. */
  private @Nullable InheritedNamespaces inherited;

  PullFilter(FilterConfig config, Source source) {
    this.source = source;
    this.state = new FilterState(config);
    this.sorted = state.context.workspace().newSpool();
    this.sorter = new EventSorter(config, state, names, sorted);
  }

  /** Tells from a reader's property whether it allows several roots, as Woodstox can. */
  static boolean allowsSeveralRoots(Function<String, @Nullable Object> properties) {
    try {
      Object mode = properties.apply(WstxInputProperties.P_INPUT_PARSING_MODE);
      return mode != null && !mode.equals(WstxInputProperties.PARSING_MODE_DOCUMENT);
    } catch (IllegalArgumentException | UnsupportedOperationException unknownProperty) {
      return false;
    }
  }

  /** Returns the latest event: always the same object. */
  Event event() {
    return decoder.event;
  }

  /** Returns the number of start tags less the number of end tags so far. */
  int depth() {
    return decoder.depth();
  }

  /** After a failure this is true, so that the caller goes on to meet it in {@link #next}. */
  boolean hasNext() {
    if (!state.isUsable()) {
      return !state.isClosed();
    }
    try {
      return decoder.hasNext() || (!sourceEnded && source.hasNext()) || refill();
    } catch (IOException | XMLStreamException | RuntimeException | Error e) {
      state.fail(e, input.position);
      return true;
    }
  }

  /** Moves to the next event and returns its type. */
  int next() throws XMLStreamException {
    state.check(input.position);
    boolean found;
    try {
      found = decoder.hasNext() || refill();
      if (found) {
        decoder.next();
      }
    } catch (IOException | XMLStreamException | RuntimeException | Error e) {
      throw state.fail(e, input.position);
    }
    if (!found) {
      throw new NoSuchElementException("the document has ended");
    }
    return decoder.event.type;
  }

  /** Gives the listener the warnings about the part that was read. */
  void close() {
    boolean usable = state.isUsable();
    state.close();
    if (usable) {
      sorter.tellWarnings();
    }
  }

  private boolean refill() throws IOException, XMLStreamException {
    while (!takeSorted()) {
      if (sorter.hasBacklog()) {
        sorter.writePart();
        continue;
      }
      if (sourceEnded) {
        return false;
      }
      do {
        readRestOfRecord();
        readSource();
      } while (!sorter.isCaughtUp());
    }
    return true;
  }

  /** Gives the decoder what has been sorted, and tells whether that makes an event. */
  private boolean takeSorted() throws IOException {

    boolean found = decoder.refillFrom(sorted);
    if (sorted.isEmpty() && sourceEnded && !sorter.hasBacklog()) {
      state.release();
    }
    return found;
  }

  private void readRestOfRecord() throws IOException, XMLStreamException {
    while (sorter.isInRecord() && source.hasNext()) {
      source.read(input, names);
      sorter.add(input);
    }
  }

  private void readSource() throws IOException, XMLStreamException {
    boolean hasEvent = source.hasNext();
    if (hasEvent) {
      readEvent();
      sorter.add(input);
    }
    if (!hasEvent || (input.type == END_DOCUMENT && !source.hasNext())) {
      sourceEnded = true;
      sorter.finish(input.position);
    }
  }

  private void readEvent() throws XMLStreamException {
    source.read(input, names);
    if (!started) {
      started = true;
      sorter.pace();
      if (source.startsDocument()) {
        sorter.expectDocument();
      }
    }
    if (sorter.isAtTopOfFragment()) {
      trackInheritedNamespaces();
    }
  }

  /**
   * Learns the namespaces of a fragment's unseen parent. The decoder can be switched to the next
   * parent at once, since it has returned all events of the one before.
   */
  private void trackInheritedNamespaces() {
    if (inherited == null) {
      inherited = new InheritedNamespaces();
      decoder.continueInside(inherited.namespaces());
    }
    NamespaceContext shown = inherited.isComplete() ? null : source.namespaces();
    if (shown != null) {
      inherited.see(shown, input.type == START_ELEMENT ? input.declarations : List.of());
    }
    if (input.type == END_ELEMENT) {
      inherited = null;
    }
  }

  /**
   * Works out the namespaces of a parent element that began before the filter was attached. A StAX
   * reader shows them only merged with those of the current child. So if one child rebinds a
   * prefix, the parent's binding is learnt from a later child.
   */
  private static final class InheritedNamespaces {
    private final Map<String, String> corrections = new HashMap<>();
    private final Set<String> hidden = new HashSet<>();
    private @Nullable NamespaceContext known;

    /** Returns the parent's namespaces, which later calls of {@link #see} complete. */
    NamespaceContext namespaces() {
      return new LiveNamespaces(() -> known);
    }

    boolean isComplete() {
      return known != null && hidden.isEmpty();
    }

    /** Takes the namespaces at a child, or between children, and those that the child declares. */
    void see(NamespaceContext context, List<Name> declarations) {
      Set<String> declared = new HashSet<>();
      declarations.forEach(declaration -> declared.add(declaration.prefixOrEmpty()));
      if (known == null) {
        known = new CorrectedNamespaces(context, corrections);
        hidden.addAll(declared);
      }
      for (String prefix : hidden) {
        String uri = declared.contains(prefix) ? null : context.getNamespaceURI(prefix);
        corrections.put(prefix, requireNonNullElse(uri, ""));
      }
      hidden.retainAll(declared);
    }
  }
}
