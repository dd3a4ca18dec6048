package io.github.xmlsort.internal.event;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import javax.xml.namespace.NamespaceContext;
import org.jspecify.annotations.Nullable;

/**
 * The namespaces of a wrapped reader or writer, without what a tag that it stands on declares.
 *
 * @param corrections what some prefixes mean outside that tag; empty for nothing, or not known
 */
public record CorrectedNamespaces(NamespaceContext base, Map<String, String> corrections)
    implements NamespaceContext {
  @Override
  public @Nullable String getNamespaceURI(String prefix) {
    String corrected = corrections.get(prefix);
    return corrected == null ? base.getNamespaceURI(prefix) : corrected;
  }

  @Override
  public @Nullable String getPrefix(String uri) {
    Iterator<String> prefixes = getPrefixes(uri);
    return prefixes.hasNext() ? prefixes.next() : null;
  }

  @Override
  public Iterator<String> getPrefixes(String uri) {
    List<String> found = new ArrayList<>(corrections.keySet());
    found.add(0, base.getPrefix(uri));
    if (corrections.containsKey(found.get(0))) {
      base.getPrefixes(uri).forEachRemaining(found::add);
    }
    found.removeIf(prefix -> prefix == null || !uri.equals(getNamespaceURI(prefix)));
    return found.stream().distinct().iterator();
  }
}
