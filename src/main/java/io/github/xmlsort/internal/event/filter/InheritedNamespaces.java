package io.github.xmlsort.internal.event.filter;

import static java.util.Objects.requireNonNullElse;

import io.github.xmlsort.internal.event.CorrectedNamespaces;
import io.github.xmlsort.internal.event.LiveNamespaces;
import io.github.xmlsort.internal.event.Name;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.namespace.NamespaceContext;
import org.jspecify.annotations.Nullable;

/**
 * Works out the namespaces of a parent whose start tag a reader filter never saw. A StAX reader
 * shows them only merged with the current child's, so a prefix that one child rebinds is learnt
 * from a later child.
 */
final class InheritedNamespaces {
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
