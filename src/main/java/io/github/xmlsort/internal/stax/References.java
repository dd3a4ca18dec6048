package io.github.xmlsort.internal.stax;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What an entity reference that was not replaced counts as in a key. */
final class References {
  private static final Map<String, String> PREDEFINED =
      Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'");

  private References() {}

  /** Returns null if the text is not known. */
  static @Nullable String textOf(Event reference) {
    if (reference.data != null) {
      return reference.data;
    }
    return reference.label.startsWith("#")
        ? character(reference.label)
        : PREDEFINED.get(reference.label);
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
