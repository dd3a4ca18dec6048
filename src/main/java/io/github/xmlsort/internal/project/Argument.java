package io.github.xmlsort.internal.project;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Describes the value that an option takes, such as the {@code FILE} of {@code --like FILE}. The
 * parser, {@code --help} and shell completion all read it.
 *
 * @param label what {@code --help} calls it; empty for a switch
 * @param choices the words that are allowed; empty if any text is
 */
public record Argument(String label, List<String> choices) {
  /** A switch stands alone on the command line, and is true or false in a file. */
  public static final Argument NONE = new Argument("", List.of("true", "false"));

  public static Argument text(String label) {
    return new Argument(label, List.of());
  }

  /** Allows the names of the constants, in lower case. */
  public static Argument oneOf(String label, Enum<?>[] constants) {
    List<String> words = new ArrayList<>();
    for (Enum<?> constant : constants) {
      words.add(constant.name().toLowerCase(Locale.ROOT));
    }
    return new Argument(label, List.copyOf(words));
  }

  public boolean isNone() {
    return label.isEmpty();
  }
}
