package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.syntax.NameTest;
import io.github.xmlsort.internal.xml.Content;
import org.jspecify.annotations.Nullable;

/**
 * Compares one name of a path, such as {@code dc:title} or {@code *}, with the names of elements
 * and attributes. It compares bytes, so that no string is made for each tag.
 */
final class NameMatcher {
  static final int NONE = -1;

  private final @Nullable Bytes local;
  private final @Nullable Bytes prefix;
  private final @Nullable String uri;

  NameMatcher(NameTest test) {
    local = test.local() == null ? null : Bytes.of(test.local());
    prefix = test.prefix() == null ? null : Bytes.of(test.prefix());
    uri = test.uri();
  }

  boolean matches(Content content, int item) {
    return (local == null || content.hasLocalName(item, local))
        && (prefix == null || content.hasPrefix(item, prefix))
        && (uri == null || uri.equals(content.uri(item)));
  }

  /**
   * Returns the tag's attribute of this name, or {@link #NONE}. One without a prefix is preferred.
   * Among equals it takes the first, or with {@code byName} the first by name, so that sorting the
   * attributes, in whatever order, changes no key.
   */
  int findAttribute(Content content, int tag, boolean byName) {
    int best = NONE;
    for (int i = 0; i < content.attributeCount(tag); i++) {
      int attribute = content.attribute(tag, i);
      if (matches(content, attribute) && !content.isNamespaceDeclaration(attribute)) {
        if (local != null && !content.hasPrefix(attribute)) {
          return attribute;
        }
        best = best == NONE || isBetter(content, attribute, best, byName) ? attribute : best;
      }
    }
    return best;
  }

  private static boolean isBetter(Content content, int later, int earlier, boolean byName) {
    if (content.hasPrefix(later) != content.hasPrefix(earlier)) {
      return content.hasPrefix(earlier);
    }
    return byName && content.name(later).compareTo(content.name(earlier)) < 0;
  }
}
