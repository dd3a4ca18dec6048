package io.github.xmlsort.internal.key.syntax;

import io.github.xmlsort.internal.io.Quoting;
import java.util.ArrayList;
import java.util.List;

/** Reads and writes what stands in parentheses after a word. */
final class WordArguments {
  /** More digits than this may not fit an {@code int}. */
  private static final int MAX_COUNT_DIGITS = 9;

  /** What separates the entries of a list. */
  static final String BETWEEN_ENTRIES = "|,";

  private WordArguments() {}

  /**
   * Reads the arguments at the cursor, if there are any.
   *
   * @param separators what stands between arguments; none for a word that takes only one
   */
  static List<String> read(Cursor in, String separators) {
    int open = in.position();
    if (!in.take("(")) {
      return List.of();
    }
    in.skipWhiteSpace();
    if (in.take(")")) {
      return List.of();
    }
    List<String> arguments = new ArrayList<>();
    do {
      in.skipWhiteSpace();
      if (in.atAnyOf("'\"")) {
        arguments.add(quoted(in, separators + ")"));
      } else {
        arguments.add(
            (separators.isEmpty() ? balanced(in) : in.takeUntil(separators + ")")).strip());
      }
      if (in.atEnd()) {
        throw in.errorAt(open, "this ( is never closed");
      }
    } while (in.next() != ')');
    return List.copyOf(arguments);
  }

  /** Returns the entries of a list, all of which may stand in one pair of quotes. */
  static List<String> entries(List<String> arguments) {
    return arguments.size() == 1 ? List.of(arguments.get(0).split("\\|", -1)) : arguments;
  }

  /** Returns the word with its arguments, in a form that {@link #read} gives back unchanged. */
  static String write(String word, List<String> arguments, String separator) {
    List<String> written = new ArrayList<>();
    for (String argument : arguments) {
      written.add(isPlain(argument) ? argument : "'" + argument.replace("'", "''") + "'");
    }
    return arguments.isEmpty() ? word : word + "(" + String.join(separator, written) + ")";
  }

  /** Reads a number that counts from 1. If the text is none, the error points at the place. */
  static int countFromOne(String text, String what, Cursor in, int place) {
    boolean digits = !text.isEmpty() && text.length() <= MAX_COUNT_DIGITS;
    for (int i = 0; digits && i < text.length(); i++) {
      digits = text.charAt(i) >= '0' && text.charAt(i) <= '9';
    }
    int count = digits ? Integer.parseInt(text) : 0;
    if (count == 0) {
      throw in.errorAt(
          place, what + " is a number from 1 to 999999999, not " + Quoting.shown(text));
    }
    return count;
  }

  /**
   * A quote closes the argument only where one can end, so that a date pattern may hold its own
   * {@code 'T'}. A doubled quote always stands for one.
   */
  private static String quoted(Cursor in, String ends) {
    int open = in.position();
    String quote = Character.toString(in.next());
    StringBuilder argument = new StringBuilder();
    while (true) {
      argument.append(in.takeUntil(quote));
      in.require(quote, open, "this quote is not closed at the end of its argument");
      if (!in.take(quote)) {
        int after = in.position();
        in.skipWhiteSpace();
        if (in.atEnd() || in.atAnyOf(ends)) {
          return argument.toString();
        }
        in.moveTo(after);
      }
      argument.append(quote);
    }
  }

  /** Reads up to the parenthesis that closes the arguments, passing a regular expression's own. */
  private static String balanced(Cursor in) {
    int start = in.position();
    int depth = 0;
    while (!in.atEnd()) {
      if (depth == 0 && in.at(")")) {
        return in.since(start);
      }
      int c = in.next();
      if (c == '\\' && !in.atEnd()) {
        in.next();
      } else if (c == '(') {
        depth++;
      } else if (c == ')') {
        depth--;
      }
    }
    in.moveTo(start);
    return in.takeUntil(")");
  }

  private static boolean isPlain(String argument) {
    for (int i = 0; i < argument.length(); i++) {
      char c = argument.charAt(i);
      if (!Character.isLetterOrDigit(c) && c != '-' && c != '_') {
        return false;
      }
    }
    return !argument.isEmpty();
  }
}
