package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Libraries;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.io.Utf8;
import io.github.xmlsort.internal.key.syntax.Wildcards;
import io.github.xmlsort.rule.KeyType;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The key types that need no plug-in, such as {@code num} in {@code price,num}. Each has a {@link
 * ValueEncoder}, which turns a value into bytes whose unsigned order is the order of the type.
 *
 * <p>To add a type:
 *
 * <ol>
 *   <li>Write its encoder. {@link LengthEncoder} below is the shortest example, and {@link
 *       Sortable} has the pieces to build keys from.
 *   <li>Add a constant here, whose name in lower case is the type's word, and its cases in {@link
 *       #newEncoder} and {@link #describe}.
 *   <li>In {@code KeyParser}, add the word to {@code TYPES} and to {@code word}, which checks the
 *       number of arguments. Add it to {@code YIELDING} too, since a plug-in may have the word
 *       already.
 *   <li>Give the public {@code Key} a method for it, list it in the help text of {@code
 *       SortCommand}, in docs/keys.md and in the man page, and extend {@code TypeOrderTest}.
 * </ol>
 */
enum BuiltInType implements KeyType {
  ALPHA,
  NUM,
  NATURAL,
  AUTO,
  DATE,
  LOCALE,
  ORDER,
  LENGTH,
  GLOB,
  VERSION;

  static BuiltInType named(String word) {
    return valueOf(word.toUpperCase(Locale.ROOT));
  }

  @Override
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public ValueEncoder newEncoder(List<String> arguments) {
    return switch (this) {
      case ALPHA -> new AlphaEncoder();
      case NUM -> arguments.isEmpty() ? new NumberEncoder() : forLocale(arguments.get(0));
      case NATURAL -> new NaturalEncoder();
      case AUTO -> new AutoEncoder();
      case DATE ->
          arguments.isEmpty() ? new DateEncoder() : new DatePatternEncoder(arguments.get(0));
      case LOCALE -> forLocale(arguments.get(0));
      case ORDER -> new ListedEncoder(arguments);
      case LENGTH -> new LengthEncoder();
      case GLOB -> new GlobEncoder(arguments);
      case VERSION -> new VersionEncoder();
    };
  }

  private ValueEncoder forLocale(String tag) {
    try {
      return this == NUM ? new LocalNumberEncoder(Icu.numberStyle(tag)) : Icu.collation(tag);
    } catch (NoClassDefFoundError e) {
      throw new UsageException(
          word()
              + "(...) needs the library com.ibm.icu:icu4j; "
              + Libraries.howToAdd("com.ibm.icu"),
          e);
    }
  }

  /** Says in plain words how the type orders values. */
  String describe(String arguments) {
    return switch (this) {
      case ALPHA -> "as text, by Unicode code point";
      case NUM -> arguments.isEmpty() ? "as a number" : "as a number of the locale " + arguments;
      case NATURAL -> "as text, with runs of digits by value";
      case AUTO -> "numbers by value and then other text by code point";
      case DATE ->
          arguments.isEmpty()
              ? "as an ISO 8601 or RFC 822 date"
              : "as a date of the form '" + arguments + "'";
      case LOCALE -> "as text in the alphabetical order of the locale " + arguments;
      case ORDER -> "in the order " + arguments + " and then all other values";
      case GLOB -> "by the first of the patterns " + arguments + " that matches";
      case VERSION -> "as a version, with a pre-release before its release";
      case LENGTH -> "by its number of characters";
    };
  }

  /** Orders by code point. */
  private static final class AlphaEncoder extends ValueEncoder {
    @Override
    Outcome write(Bytes value, Bytes out) {
      Sortable.writeText(value.array(), 0, value.length(), out);
      return Outcome.EXACT;
    }
  }

  /** Orders numbers first, by value, and then everything else by code point. */
  private static final class AutoEncoder extends ValueEncoder {
    /** Above the first byte of every number. */
    private static final int TEXT = 0xFF;

    private final NumberEncoder numbers = new NumberEncoder();

    @Override
    Outcome write(Bytes value, Bytes out) {
      int start = out.length();
      if (!numbers.writeLeadingNumber(value, out)) {
        out.setLength(start);
        out.write(TEXT);
        Sortable.writeText(value.array(), 0, value.length(), out);
      }
      return Outcome.EXACT;
    }
  }

  /** Orders by the number of code points. */
  private static final class LengthEncoder extends ValueEncoder {
    @Override
    Outcome write(Bytes value, Bytes out) {
      byte[] text = value.array();
      int codePoints = 0;
      for (int i = 0; i < value.length(); i++) {
        codePoints += Utf8.isContinuation(text[i]) ? 0 : 1;
      }
      Sortable.writeCount(codePoints, out);
      return Outcome.EXACT;
    }
  }

  /** Orders as a list prescribes, with all other values tied after it. */
  private static final class ListedEncoder extends ValueEncoder {
    private final Map<String, Integer> ranks = new HashMap<>();
    private boolean hasStar;

    ListedEncoder(List<String> values) {
      for (String value : values) {
        ranks.putIfAbsent(value, ranks.size());
        hasStar |= value.contains("*");
      }
    }

    @Override
    @Nullable String note() {
      return hasStar
          ? "a * in order(...) stands for itself; in glob(...) it stands for any text"
          : null;
    }

    @Override
    Outcome write(Bytes value, Bytes out) {
      Integer rank = ranks.get(value.toString());
      Sortable.writeCount(rank == null ? ranks.size() : rank, out);
      return rank == null ? Outcome.TIED : Outcome.EXACT;
    }
  }

  /** Orders by the first of a list of patterns that a value matches. */
  private static final class GlobEncoder extends ValueEncoder {
    private final Wildcards patterns;

    GlobEncoder(List<String> patterns) {
      this.patterns = Wildcards.of(patterns);
    }

    @Override
    Outcome write(Bytes value, Bytes out) {
      int rank = patterns.rank(value.toString());
      Sortable.writeCount(rank, out);
      return patterns.isLiteral(rank) ? Outcome.EXACT : Outcome.TIED;
    }
  }
}
