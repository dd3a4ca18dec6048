package io.github.xmlsort.internal.project;

import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.report.Place;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The value of a rule option, as it was written.
 *
 * @param folder where a file name starts: the rule file's folder, the module's or the working one
 * @param place where it stands in a rule file, if it does
 */
public record OptionValue(String text, Path folder, @Nullable Place place) {
  boolean isOn() {
    return text.equals("true");
  }

  <E extends Enum<E>> E choice(Class<E> type) {
    return Enum.valueOf(type, text.toUpperCase(Locale.ROOT));
  }

  Path file() {
    if (text.isEmpty()) {
      throw new UsageException("the name of a file cannot be empty");
    }
    try {
      return folder.resolve(text);
    } catch (InvalidPathException e) {
      throw new UsageException(Quoting.shown(text) + " is no file name: " + e.getReason());
    }
  }
}
