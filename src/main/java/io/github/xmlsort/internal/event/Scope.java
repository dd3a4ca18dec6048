package io.github.xmlsort.internal.event;

import static java.util.Objects.requireNonNullElse;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE_NS_URI;
import static javax.xml.XMLConstants.XML_NS_PREFIX;
import static javax.xml.XMLConstants.XML_NS_URI;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.xml.namespace.NamespaceContext;
import org.jspecify.annotations.Nullable;

/**
 * The namespace bindings in force at one place in a document, as a linked list with the innermost
 * first. It is immutable, so an event can keep its scope while the filter moves on.
 */
public final class Scope implements NamespaceContext {
  public static final Scope EMPTY = inside(null);

  private final @Nullable Scope parent;
  private final String prefix;
  private final String uri;

  /** What was declared before the filter was attached. */
  private final @Nullable NamespaceContext outside;

  private Scope(
      @Nullable Scope parent, String prefix, String uri, @Nullable NamespaceContext outside) {
    this.parent = parent;
    this.prefix = prefix;
    this.uri = uri;
    this.outside = outside;
  }

  public static Scope inside(@Nullable NamespaceContext outside) {
    return new Scope(null, XML_NS_PREFIX, XML_NS_URI, outside)
        .with(XMLNS_ATTRIBUTE, XMLNS_ATTRIBUTE_NS_URI);
  }

  public Scope with(String newPrefix, String newUri) {
    return newUri.equals(bound(newPrefix)) ? this : new Scope(this, newPrefix, newUri, outside);
  }

  public Scope with(Name name) {
    return with(name.prefixOrEmpty(), name.uriOrEmpty());
  }

  /** Returns null where {@link #getNamespaceURI} is empty, as readers and start tags must. */
  public @Nullable String uriOrNull(String wanted) {
    String found = getNamespaceURI(wanted);
    return found.isEmpty() ? null : found;
  }

  /** Returns a prefix that is not the empty one, which does not apply to attributes. */
  public @Nullable String attributePrefix(String wanted) {
    List<String> prefixes = prefixes(wanted);
    prefixes.remove("");
    return prefixes.isEmpty() ? null : prefixes.get(0);
  }

  @Override
  public String getNamespaceURI(@Nullable String wanted) {
    if (wanted == null) {
      throw new IllegalArgumentException("the prefix is null");
    }
    String found = bound(wanted);
    return requireNonNullElse(
        found == null && outside != null ? outside.getNamespaceURI(wanted) : found, "");
  }

  @Override
  public @Nullable String getPrefix(@Nullable String wanted) {
    List<String> prefixes = prefixes(wanted);
    return prefixes.isEmpty() ? null : prefixes.get(0);
  }

  @Override
  public Iterator<String> getPrefixes(@Nullable String wanted) {
    return Collections.unmodifiableList(prefixes(wanted)).iterator();
  }

  private @Nullable String bound(String wanted) {
    for (Scope link = this; link != null; link = link.parent) {
      if (link.prefix.equals(wanted)) {
        return link.uri;
      }
    }
    return null;
  }

  private List<String> prefixes(@Nullable String wanted) {
    if (wanted == null) {
      throw new IllegalArgumentException("the namespace is null");
    }
    List<String> found = new ArrayList<>();
    if (wanted.isEmpty()) {
      addIfInForce("", wanted, found);
      return found;
    }
    for (Scope link = this; link != null; link = link.parent) {
      if (link.uri.equals(wanted)) {
        addIfInForce(link.prefix, wanted, found);
      }
    }
    if (outside != null) {
      addIfInForce(outside.getPrefix(wanted), wanted, found);
    }
    return found;
  }

  private void addIfInForce(@Nullable String candidate, String wanted, List<String> found) {
    if (candidate != null
        && !found.contains(candidate)
        && getNamespaceURI(candidate).equals(wanted)) {
      found.add(candidate);
    }
  }

  /**
   * The namespaces of a wrapped reader or writer as they are outside its current tag. The wrapped
   * object includes that tag's own declarations, which must not apply to the sorted events around
   * it.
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

  /**
   * A view that asks for the current namespace context at every call. A reader or writer may
   * replace its context object as it moves, or have none at all.
   */
  public record LiveNamespaces(Supplier<@Nullable NamespaceContext> current)
      implements NamespaceContext {
    @Override
    public @Nullable String getNamespaceURI(String prefix) {
      return context().getNamespaceURI(prefix);
    }

    @Override
    public @Nullable String getPrefix(String uri) {
      return context().getPrefix(uri);
    }

    @Override
    public Iterator<String> getPrefixes(String uri) {
      return context().getPrefixes(uri);
    }

    private NamespaceContext context() {
      return requireNonNullElse(current.get(), Scope.EMPTY);
    }
  }
}
