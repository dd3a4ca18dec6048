package io.github.xmlsort.internal.key.syntax;

import org.jspecify.annotations.Nullable;

/**
 * Which names an element or attribute may have. A null part matches anything.
 *
 * @param uri the namespace; empty for none
 * @param prefix the prefix as the document writes it
 * @param local the name without its prefix
 */
public record NameTest(@Nullable String uri, @Nullable String prefix, @Nullable String local) {
  /** Returns the test as a path spells it. */
  @Override
  public String toString() {
    String name = local == null ? "*" : local;
    if (uri != null) {
      return "{" + uri + "}" + name;
    }
    return prefix == null ? name : prefix + ":" + name;
  }
}
