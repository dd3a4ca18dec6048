package io.github.xmlsort.internal.key.syntax;

import io.github.xmlsort.internal.io.Nearest;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.syntax.KeySpec.Missing;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Parses keys such as {@code price,num,desc;@id}. Each key is a path, followed by words for its
 * type and modifiers. One instance parses one key.
 */
public final class KeyParser {
  private static final List<String> TYPES =
      List.of(
          "alpha", "num", "natural", "auto", "date", "locale", "order", "length", "glob",
          "version");
  private static final List<String> MODIFIERS =
      List.of("asc", "desc", "nocase", "trim", "match", "field", "missing", "default", "upper");

  /** Release 1.0 left these words to plug-ins, so one that has such a word keeps it. */
  private static final List<String> YIELDING = List.of("glob", "version", "default", "upper");

  private static final List<String> LONG_FORMS =
      List.of(
          "numeric", "number", "alphabetic", "alphanumeric", "ascending", "descending", "string");

  private static final String BETWEEN_KEYS = ";\r\n";
  private static final String BETWEEN_WORDS = ", \t";

  private final Cursor in;
  private final Supplier<Collection<String>> plugInWords;

  /** For each thing that a key can say only once, what it has said. */
  private final Map<String, String> said = new HashMap<>();

  private KeySpec key;
  private int wordStart;

  private KeyParser(Cursor in, Supplier<Collection<String>> plugInWords) {
    this.in = in;
    this.plugInWords = plugInWords;
    this.key = KeySpec.of(new PathParser(in, true).keyPath());
  }

  /**
   * Reads one key or more.
   *
   * @param plugInWords gives the further types in lower case; asked only about a word that is not
   *     {@linkplain #isReserved reserved}
   */
  public static List<KeySpec> parse(String text, Supplier<Collection<String>> plugInWords) {
    Cursor in = new Cursor(text);
    List<KeySpec> keys = new ArrayList<>();
    in.skipAnyOf(BETWEEN_KEYS + " \t");
    do {
      if (in.atEnd() || in.at(",")) {
        throw in.error("a key starts with a path, such as name, @id, or . for the record's text");
      }
      keys.add(new KeyParser(in, plugInWords).words());
      in.skipAnyOf(BETWEEN_KEYS + " \t");
    } while (!in.atEnd());
    return keys;
  }

  /** Tells whether a key of a built-in type says {@code asc}, which a {@link KeySpec} forgets. */
  public static boolean saysAscending(String text) {
    Cursor in = new Cursor(text);
    in.skipAnyOf(BETWEEN_KEYS + " \t");
    KeyParser parser = new KeyParser(in, List::of);
    parser.words();
    return "asc".equals(parser.said.get("direction"));
  }

  /** Tells whether the word is the usual spelling of a built-in type or modifier. */
  static boolean isWord(String word) {
    return TYPES.contains(word) || MODIFIERS.contains(word);
  }

  /** Tells whether the word is built in, and no plug-in can have it. */
  public static boolean isReserved(String word) {
    return isWord(word) && !YIELDING.contains(word);
  }

  private KeySpec words() {
    in.skipAnyOf(BETWEEN_WORDS);
    while (!in.atEnd() && !in.atAnyOf(BETWEEN_KEYS)) {
      wordStart = in.position();
      String written = in.takeUntil(BETWEEN_KEYS + BETWEEN_WORDS + "(");
      if (written.isEmpty()) {
        throw in.error("arguments follow their word with no space or comma, as in num(de)");
      }
      word(written);
      in.skipAnyOf(BETWEEN_WORDS);
    }
    return key;
  }

  private void word(String written) {
    String word = usualSpelling(written.toLowerCase(Locale.ROOT));
    if (YIELDING.contains(word) && plugInWords.get().contains(word)) {
      plugIn(word, written);
      return;
    }
    switch (word) {
      case "alpha", "natural", "auto", "length", "version" -> type(word, arguments(word, 0, 0, ""));
      case "num" -> type(word, arguments("num or num(de)", 0, 1, ","));
      case "numasc", "numdesc" -> {
        type("num", arguments(word, 0, 1, ","));
        direction(word.substring("num".length()));
      }
      case "date" -> type(word, arguments("date or date('dd/MM/yyyy')", 0, 1, ""));
      case "locale" -> type(word, arguments("locale(sv)", 1, 1, ","));
      case "order" -> list(word, "order(a|b|c)");
      case "glob" -> list(word, "glob(a*|*|b)");
      case "default" -> fallback(arguments("default(VALUE) or default('')", 1, 1, ",").get(0));
      case "upper" -> edit(word, key.edits().with(Edits.Case.UPPER));
      case "nocase" -> edit(word, key.edits().withIgnoreCase());
      case "trim" -> edit(word, key.edits().withTrim());
      case "asc", "desc" -> direction(alone(word));
      case "match" -> match(arguments("match('REGEX')", 1, 1, "").get(0));
      case "field" -> field(arguments("field(4) or field(4,'*')", 1, 2, ","));
      case "missing" -> missing(arguments("missing(first) or missing(last)", 1, 1, ",").get(0));
      default -> plugIn(word, written);
    }
  }

  private String usualSpelling(String word) {
    if (word.equals("a")) {
      return said.containsKey("type") || !key.type().equals(KeySpec.Type.ALPHA) ? "asc" : "alpha";
    }
    if ("numeric".startsWith(word) || "number".startsWith(word)) {
      return "num";
    }
    if ("alphabetic".startsWith(word) || "alphanumeric".startsWith(word)) {
      return "alpha";
    }
    if ("ascending".startsWith(word)) {
      return "asc";
    }
    if ("descending".startsWith(word)) {
      return "desc";
    }
    return switch (word) {
      case "int", "uint" -> "num";
      case "str", "string" -> "alpha";
      case "numascending" -> "numasc";
      case "numdescending" -> "numdesc";
      default -> word;
    };
  }

  private String alone(String word) {
    arguments(word, 0, 0, "");
    return word;
  }

  private void edit(String word, Edits edits) {
    alone(word);
    key = key.with(edits);
  }

  private List<String> arguments(String usage, int least, int most, String separators) {
    int start = in.position();
    List<String> arguments = WordArguments.read(in, separators);
    if (arguments.size() > most) {
      throw in.errorAt(
          start,
          most == 0
              ? usage + " takes no arguments"
              : "too many arguments: write "
                  + usage
                  + ", and put an argument with a comma in quotes");
    }
    if (arguments.size() < least) {
      throw in.errorAt(start, "an argument is missing: write " + usage);
    }
    return arguments;
  }

  private void list(String word, String usage) {
    List<String> written = arguments(usage, 1, Integer.MAX_VALUE, WordArguments.BETWEEN_ENTRIES);
    type(KeySpec.Type.list(word, WordArguments.entries(written)));
  }

  private void type(String word, List<String> arguments) {
    type(new KeySpec.Type(word, arguments));
  }

  private void type(KeySpec.Type type) {
    sayOnce("type", type.toString());
    key = key.with(type);
  }

  private void direction(String word) {
    sayOnce("direction", word);
    key = key.withDescending(word.equals("desc"));
  }

  private void fallback(String value) {
    sayOnce("default", Quoting.shown(value));
    key = key.with(key.edits().withFallback(value));
  }

  private void match(String regex) {
    sayOnce("match", in.since(wordStart));
    try {
      key = key.with(key.edits().withRegex(regex));
    } catch (UsageException e) {
      throw errorInArguments("match", e);
    }
  }

  private void field(List<String> arguments) {
    sayOnce("field", in.since(wordStart));
    int number =
        WordArguments.countFromOne(arguments.get(0), "a field", in, wordStart + "field(".length());
    String separator = arguments.size() > 1 ? arguments.get(1) : Edits.NONE.separator();
    try {
      key = key.with(key.edits().withField(number, separator));
    } catch (UsageException e) {
      throw errorInArguments("field", e);
    }
  }

  private void missing(String argument) {
    String where = argument.toLowerCase(Locale.ROOT);
    if (!where.equals("first") && !where.equals("last")) {
      throw in.errorAt(
          wordStart + "missing(".length(),
          "empty values go first or last, not " + Quoting.shown(argument));
    }
    sayOnce("place for empty values", where);
    key = key.with(where.equals("first") ? Missing.FIRST : Missing.LAST);
  }

  private void plugIn(String word, String written) {
    Collection<String> plugIns = plugInWords.get();
    if (!plugIns.contains(word)) {
      throw unknownWord(written, plugIns);
    }
    type(word, WordArguments.read(in, ","));
  }

  private UsageException unknownWord(String written, Collection<String> plugIns) {
    Collection<String> types = new LinkedHashSet<>(TYPES);
    types.addAll(plugIns);
    List<String> known = new ArrayList<>(types);
    known.addAll(MODIFIERS);
    known.addAll(LONG_FORMS);
    String nearest = Nearest.to(written, known);
    String hint =
        nearest == null
            ? "; if it is another key, put ; before it"
            : "; did you mean " + nearest + "?";
    UsageException error = in.errorAt(wordStart, "unknown word " + Quoting.shown(written) + hint);
    return new UsageException(
        error.getMessage()
            + "\nThe types are "
            + String.join(", ", types)
            + "."
            + "\nThe modifiers are "
            + String.join(", ", MODIFIERS)
            + ".");
  }

  private UsageException errorInArguments(String word, UsageException reason) {
    return in.errorAt(wordStart + word.length() + 1, String.valueOf(reason.getMessage()));
  }

  private void sayOnce(String what, String choice) {
    String earlier = said.put(what, choice);
    if (earlier != null && !earlier.equals(choice)) {
      String reason = "a key has one " + what + ", but this has " + earlier + " and " + choice;
      throw in.errorAt(wordStart, Quoting.escaped(reason));
    }
  }
}
