package io.github.xmlsort.internal.event.filter;

import io.github.xmlsort.internal.event.Event;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Decides which entities have their edges passed on: those that start with text, which ends a list
 * anyway. The edges of others are left out, as SAX allows, so that records may cross them. They
 * must not end a list, since the JDK's transformer reports an entity that opens an element's
 * content before that element's start tag.
 */
final class EntityEdges {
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
