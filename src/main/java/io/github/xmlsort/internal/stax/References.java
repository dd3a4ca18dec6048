package io.github.xmlsort.internal.stax;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What an entity reference that was not replaced counts as in a key. */
final class References {
  private static final Map<String, String> PREDEFINED =
      Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'");

  private References() {}

  /** Returns null if the text is not known. */
  static @Nullable String textOf(String name, @Nullable String replacement) {
    if (replacement != null) {
      return replacement;
    }
    return name.startsWith("#") ? character(name) : PREDEFINED.get(name);
  }

  /** StAX has no call for a character reference, so people write one as an entity reference. */
  private static @Nullable String character(String name) {
    try {
      return Character.toString(
          name.startsWith("#x")
              ? Integer.parseInt(name.substring(2), 16)
              : Integer.parseInt(name.substring(1)));
    } catch (IllegalArgumentException notACharacter) {
      return null;
    }
  }
}
