package io.github.xmlsort.internal.event.filter;

import io.github.xmlsort.internal.event.Event;
import io.github.xmlsort.internal.event.EventSorter;
import io.github.xmlsort.internal.event.FilterConfig;
import io.github.xmlsort.internal.event.FilterState;
import io.github.xmlsort.internal.event.NameTable;
import io.github.xmlsort.internal.event.Position;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;

/**
 * The state of a SAX filter for one document or fragment. A failure frees its resources, and every
 * later call throws the same exception.
 */
final class SaxDocument {
  /** A failure of the sort itself, as opposed to one of the parser or of a handler. */
  static final class SortFailure extends SAXParseException {
    private static final long serialVersionUID = 1;

    private boolean reported;

    SortFailure(XmlSortException cause) {
      super(
          cause.reason(),
          null,
          cause.place().file().isEmpty() ? null : cause.place().file(),
          Position.known(cause.place().line()),
          Position.known(cause.place().column()),
          cause);
    }

    /** Is true once, so that of several filters in a chain only one tells the error handler. */
    boolean claimReport() {
      boolean first = !reported;
      reported = true;
      return first;
    }
  }

  /** Some work with the sorter or a handler. */
  interface Step {
    void run() throws IOException, SAXException;
  }

  final SaxInput input;

  private final NameTable names = new NameTable();
  private final EntityBoundaries entities = new EntityBoundaries();
  private final ReplayLocator locator;
  private final FilterState state;
  private final EventSorter sorter;
  private final Position position = new Position();
  private @Nullable SAXException failure;
  private @Nullable RuntimeException uncheckedFailure;

  SaxDocument(FilterConfig config, Targets targets, ReplayLocator locator) {
    this.locator = locator;
    this.input = new SaxInput(names);
    this.state = new FilterState(config);
    this.sorter = new EventSorter(config, state, names, new SaxOutput(targets, locator, names));
    XmlSortException refusal = config.failure();
    this.failure = refusal == null ? null : new SortFailure(refusal);
  }

  void add(Event event) throws SAXException {
    for (String entity : entities.startsBefore(event)) {
      store(Marks.entityBoundary(entity, true, names));
    }
    store(event);
  }

  void startEntity(String name) {
    entities.start(name);
  }

  void endEntity(String name) throws SAXException {
    if (entities.end(name)) {
      add(Marks.entityBoundary(name, false, names));
    }
  }

  /** Says that one root follows, and reports all that waits. */
  void expectRoot() throws SAXException {
    guarded(
        () -> {
          sorter.endLists();
          sorter.expectDocument();
        });
  }

  /** Tells whether {@link #finish} can report all that waits. */
  boolean canFinish() {
    return failure == null && uncheckedFailure == null && !sorter.isInRecord();
  }

  void finish() throws SAXException {
    guarded(() -> sorter.finish(here()));
    release();
  }

  void release() {
    state.release();
  }

  void guarded(Step step) throws SAXException {
    // A parser may call endDocument in a finally block, where a new exception would hide the first.
    if (uncheckedFailure != null) {
      throw uncheckedFailure;
    }
    if (failure != null) {
      throw failure;
    }
    try {
      step.run();
    } catch (SAXException e) {
      throw fail(e);
    } catch (IOException | OutOfMemoryError e) {
      release(); // which makes room for the message
      throw fail(e.getCause() instanceof SAXException ofHandler ? ofHandler : explain(e));
    } catch (RuntimeException e) {
      release();
      uncheckedFailure = e;
      throw e;
    } catch (Error e) {
      release();
      failure = explain(e);
      throw e;
    }
  }

  private void store(Event event) throws SAXException {
    locator.copyTo(event.position);
    guarded(() -> sorter.add(event));
  }

  private SAXException fail(SAXException cause) {
    release();
    failure = cause;
    return cause;
  }

  private SortFailure explain(Throwable cause) {
    return new SortFailure(state.explain(cause, here()));
  }

  private Position here() {
    locator.copyTo(position);
    return position;
  }

  /**
   * Decides for which entities {@code startEntity} and {@code endEntity} are passed on. They are
   * for an entity that starts with text, which ends a list anyway. For other entities they are left
   * out, as SAX allows, so that records may move in and out of them. Those calls must not end a
   * list, since the JDK's transformer reports an entity at the start of an element's content before
   * that element's start tag.
   */
  private static final class EntityBoundaries {
    /** The entities that have started, and had no content yet. */
    private final List<String> undecided = new ArrayList<>();

    /** No entity is open twice, and that transformer never reports an end, so this is no stack. */
    private final Set<String> leftOut = new HashSet<>();

    void start(String name) {
      undecided.add(name);
    }

    /** Tells whether this end is to be passed on. */
    boolean end(String name) {
      return !leftOut.remove(name);
    }

    /** Returns the entities whose start is to be passed on before this event. */
    List<String> startsBefore(Event next) {
      if (undecided.isEmpty()) {
        return List.of();
      }
      List<String> names = List.copyOf(undecided);
      undecided.clear();
      if (Marks.isText(next)) {
        return names;
      }
      leftOut.addAll(names);
      return List.of();
    }
  }
}
