package io.github.xmlsort.cli;

import io.github.xmlsort.internal.command.table.FigureFormat;
import io.github.xmlsort.internal.command.table.NumberKey;
import io.github.xmlsort.internal.io.UsageException;
import org.jspecify.annotations.Nullable;

/** Reads the options of the commands that calculate. */
final class NumberOptions {
  private NumberOptions() {}

  static NumberKey value(Arguments arguments) {
    return key(Option.VALUE, false, arguments);
  }

  /** Reads a value that records are sorted by, and that may therefore have a direction. */
  static NumberKey sortingValue(Arguments arguments) {
    return key(Option.VALUE, true, arguments);
  }

  static NumberKey weight(Arguments arguments) {
    return key(Option.WEIGHT, false, arguments);
  }

  private static NumberKey key(Option option, boolean sorts, Arguments arguments) {
    String text = arguments.value(option);
    if (text == null) {
      throw new UsageException(
          "say where each record has its number, as in "
              + option.longName()
              + " price; . is the record's own text, and @n an attribute");
    }
    return NumberKey.parse(
        option.longName(), text, sorts, arguments.has(Option.INCLUDE_NON_NUMERIC));
  }

  /** Returns null if none is given. */
  static @Nullable FigureFormat format(Arguments arguments) {
    String text = arguments.value(Option.FORMAT);
    if (text == null) {
      return null;
    }
    FigureFormat format = FigureFormat.parse(text);
    if (format == null) {
      throw Arguments.wrong(
          Option.FORMAT,
          text,
          "just one %g, %f or %e, as in %.2f, with any width and precision up to "
              + FigureFormat.MAX_SIZE);
    }
    return format;
  }
}
