package io.github.xmlsort.cli;

import io.github.xmlsort.internal.command.number.FigureFormat;
import io.github.xmlsort.internal.command.number.NumberKey;

/** Reads the options of the commands that calculate. */
final class NumberOptions {
  private NumberOptions() {}

  static NumberKey value(Arguments arguments) {
    return key(Option.VALUE, arguments);
  }

  static NumberKey key(Option option, Arguments arguments) {
    String text = arguments.value(option);
    if (text == null) {
      throw new IllegalArgumentException(
          "say where each record has its number, as in "
              + option.longName()
              + " price; . is the record's own text, and @n an attribute");
    }
    return NumberKey.parse(option.longName(), text, arguments.has(Option.INCLUDE_NON_NUMERIC));
  }

  static FigureFormat format(Arguments arguments) {
    String text = arguments.value(Option.FORMAT);
    if (text == null) {
      return FigureFormat.DEFAULT;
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
