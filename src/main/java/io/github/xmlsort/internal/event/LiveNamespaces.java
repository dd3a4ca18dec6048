package io.github.xmlsort.internal.event;

import static java.util.Objects.requireNonNullElse;

import java.util.Iterator;
import java.util.function.Supplier;
import javax.xml.namespace.NamespaceContext;
import org.jspecify.annotations.Nullable;

/** A view of the namespaces of the moment, which may be in another object each time, or in none. */
public final class LiveNamespaces implements NamespaceContext {
  private final Supplier<@Nullable NamespaceContext> current;

  public LiveNamespaces(Supplier<@Nullable NamespaceContext> current) {
    this.current = current;
  }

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
