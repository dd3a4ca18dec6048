package io.github.xmlsort.rule;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.syntax.Edits;
import io.github.xmlsort.internal.key.syntax.KeyAccess;
import io.github.xmlsort.internal.key.syntax.KeyParser;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.key.syntax.KeySpec;
import io.github.xmlsort.internal.key.syntax.Wildcards;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One value of a record, and the order in which to sort by it.
 *
 * <pre>{@code
 * Key.of("age").numeric().descending()   // the same as the text "age,num,desc"
 * }</pre>
 *
 * <p>A key compares by Unicode code point until it is given a type; a later type replaces an
 * earlier one. The modifiers apply in a fixed order, whatever the order of the calls: {@link
 * #field}, {@link #matching}, {@link #trimmed}, {@link #defaultingTo}, {@link #ignoringCase} or
 * {@link #inUpperCase}, {@link #mapping}. Locales, patterns and a plug-in's arguments are checked
 * when a sorter is built.
 *
 * <p>Keys are immutable and safe for use by several threads. The functions and comparators given to
 * them are called from several threads at once, and must always give the same result for the same
 * values.
 */
public final class Key extends KeyAccess.State<KeyType> {
  private Key(KeySpec spec, @Nullable KeyType plugIn) {
    super(spec, plugIn);
  }

  /**
   * Makes a key from a path alone.
   *
   * @param path where the value is in the record, such as {@code name}, {@code ./@id}, {@code .},
   *     {@code ../@id}, {@code a[b='v']/c}, {@code text()} or {@code content()}
   * @return a key that sorts up by code point, or by number for {@code count(a)} and {@code
   *     position()}
   * @throws IllegalArgumentException if the path is wrong
   */
  public static Key of(String path) {
    return new Key(KeySpec.of(KeyPath.parse(path)), null);
  }

  /**
   * Reads keys in the text form that the command line takes.
   *
   * @param keys one key or more, such as {@code "lastname;age,num,desc"}
   * @return the keys in order, unmodifiable
   * @throws IllegalArgumentException if the text is wrong; the message points at the place
   */
  public static List<Key> parseAll(String keys) {
    PlugIns plugIns = new PlugIns();
    List<Key> parsed = new ArrayList<>();
    for (KeySpec spec : KeyParser.parse(keys, plugIns)) {
      parsed.add(new Key(spec, plugIns.found(spec.type().word())));
    }
    return List.copyOf(parsed);
  }

  /**
   * Makes a key whose value is computed from several values of the record.
   *
   * @param function takes the value of each part, empty where there is none, and never returns null
   * @param parts the values to combine; their modifiers apply, their types and directions do not
   * @return a key that takes a type and modifiers like any other
   * @throws IllegalArgumentException if there are no parts
   */
  public static Key combining(Function<List<String>, String> function, Key... parts) {
    if (parts.length == 0) {
      throw new UsageException("a combined key needs at least one part");
    }
    List<KeySpec> specs = new ArrayList<>();
    for (Key part : parts) {
      specs.add(part.spec());
    }
    return new Key(
        KeySpec.of(new KeySpec.Combination(requireNonNull(function), List.copyOf(specs))), null);
  }

  /**
   * Orders by exact decimal value: {@code num}. Empty is 0.
   *
   * @return the changed copy
   */
  public Key numeric() {
    return builtIn("num");
  }

  /**
   * Orders by the value of numbers as a locale writes them: {@code num(de)}. Needs ICU4J.
   *
   * @param locale gives the grouping and decimal marks
   * @return the changed copy
   */
  public Key numeric(Locale locale) {
    return builtIn("num", locale.toLanguageTag());
  }

  /**
   * Orders by code point, but runs of digits by value: {@code natural}.
   *
   * @return the changed copy
   */
  public Key natural() {
    return builtIn("natural");
  }

  /**
   * Orders numbers first, by value, and then the rest by code point: {@code auto}.
   *
   * @return the changed copy
   */
  public Key auto() {
    return builtIn("auto");
  }

  /**
   * Orders dates by instant: {@code date}. It reads ISO 8601, RFC 822 and what Java, JavaScript and
   * {@code ctime} print. No zone means UTC.
   *
   * @return the changed copy
   */
  public Key date() {
    return builtIn("date");
  }

  /**
   * Orders dates of one form by instant: {@code date('dd/MM/yyyy')}.
   *
   * @param pattern as for {@link java.time.format.DateTimeFormatter}, with English names
   * @return the changed copy
   */
  public Key date(String pattern) {
    return builtIn("date", pattern);
  }

  /**
   * Orders as a dictionary of a language does: {@code locale(sv)}. Needs ICU4J.
   *
   * @param locale whose CLDR collation to use
   * @return the changed copy
   */
  public Key collated(Locale locale) {
    return builtIn("locale", locale.toLanguageTag());
  }

  /**
   * Orders as listed, with all other values tied after them: {@code order(a|b)}.
   *
   * @param values the values from first to last
   * @return the changed copy
   * @throws IllegalArgumentException if there are no values
   */
  public Key inOrder(String... values) {
    if (values.length == 0) {
      throw new UsageException("an order needs at least one value");
    }
    return new Key(spec().with(KeySpec.Type.list("order", List.of(values))), null);
  }

  /**
   * Orders by the first pattern that a value matches: {@code glob(a*|*|b)}. A star stands for any
   * text. A bare star is the place of all other values; without one they come last.
   *
   * @param patterns the patterns from first to last
   * @return the changed copy
   * @throws IllegalArgumentException if there are no patterns, or two bare stars
   */
  public Key inGlobOrder(String... patterns) {
    List<String> checked = Wildcards.of(List.of(patterns)).patterns();
    return new Key(spec().with(KeySpec.Type.list("glob", checked)), null);
  }

  /**
   * Orders versions part by part, with a pre-release before its release: {@code version}.
   *
   * @return the changed copy
   */
  public Key version() {
    return builtIn("version");
  }

  /**
   * Orders by the number of code points: {@code length}.
   *
   * @return the changed copy
   */
  public Key length() {
    return builtIn("length");
  }

  /**
   * Orders by a type of your own, which need not be registered as a service.
   *
   * @param type the type
   * @param arguments passed to {@link KeyType#newEncoder}
   * @return the changed copy
   */
  public Key type(KeyType type, String... arguments) {
    String word = type.word().toLowerCase(Locale.ROOT);
    return new Key(spec().with(new KeySpec.Type(word, List.of(arguments))), type);
  }

  /**
   * Orders by a comparator. This is slower than a {@link KeyType}, which sees each value only once.
   *
   * @param comparator also gets empty values, unless the key says where those go
   * @return the changed copy
   */
  public Key comparing(Comparator<String> comparator) {
    return new Key(
        spec().with(new KeySpec.Type("comparing", List.of(), false, requireNonNull(comparator))),
        null);
  }

  /**
   * Sorts from high to low: {@code desc}. Records that tie still keep their order.
   *
   * @return the changed copy
   */
  public Key descending() {
    return with(spec().withDescending(true));
  }

  /**
   * Compares in lower case: {@code nocase}.
   *
   * @return the changed copy
   */
  public Key ignoringCase() {
    return with(spec().edits().withIgnoreCase());
  }

  /**
   * Compares in upper case, as .NET's {@code OrdinalIgnoreCase} does: {@code upper}. It wins over
   * {@link #ignoringCase}.
   *
   * @return the changed copy
   */
  public Key inUpperCase() {
    return with(spec().edits().with(Edits.Case.UPPER));
  }

  /**
   * Sorts an empty value as another: {@code default(VALUE)}. The key may then match nothing without
   * a warning. Where records are dropped, the value still counts as empty.
   *
   * @param value what an empty value counts as
   * @return the changed copy
   */
  public Key defaultingTo(String value) {
    return with(spec().edits().withFallback(requireNonNull(value)));
  }

  /**
   * Removes white space at both ends, and makes each inner run of it one space: {@code trim}.
   *
   * @return the changed copy
   */
  public Key trimmed() {
    return with(spec().edits().withTrim());
  }

  /**
   * Uses group 1 of the first match, or the whole match if there is no group: {@code
   * match('REGEX')}. Without a match the value is empty.
   *
   * @param regex as for {@link java.util.regex.Pattern}
   * @return the changed copy
   * @throws IllegalArgumentException if the expression is wrong
   */
  public Key matching(String regex) {
    return with(spec().edits().withRegex(regex));
  }

  /**
   * Uses one piece of the value: {@code field(4,'*')}. If there are too few, the value is empty.
   *
   * @param number which piece, from 1
   * @param separator the literal text between pieces
   * @return the changed copy
   * @throws IllegalArgumentException if the number is below 1 or the separator is empty
   */
  public Key field(int number, String separator) {
    return with(spec().edits().withField(number, separator));
  }

  /**
   * Passes the value through a function, after the other modifiers and any earlier function.
   *
   * @param function also gets empty values, and never returns null
   * @return the changed copy
   */
  public Key mapping(UnaryOperator<String> function) {
    return with(spec().edits().withMapping(function));
  }

  /**
   * Puts empty values first, whatever the direction: {@code missing(first)}.
   *
   * @return the changed copy
   */
  public Key missingFirst() {
    return with(spec().with(KeySpec.Missing.FIRST));
  }

  /**
   * Puts empty values last, whatever the direction: {@code missing(last)}.
   *
   * @return the changed copy
   */
  public Key missingLast() {
    return with(spec().with(KeySpec.Missing.LAST));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Key key
        && spec().equals(key.spec())
        && Objects.equals(KeyAccess.plugIn(this), KeyAccess.plugIn(key));
  }

  @Override
  public int hashCode() {
    return spec().hashCode();
  }

  /** Returns the text form, which {@link #parseAll} reads back unless the key holds code. */
  @Override
  public String toString() {
    return spec().toString();
  }

  private KeySpec spec() {
    return KeyAccess.spec(this);
  }

  private Key builtIn(String word, String... arguments) {
    return new Key(spec().with(new KeySpec.Type(word, List.of(arguments))), null);
  }

  private Key with(Edits edits) {
    return with(spec().with(edits));
  }

  private Key with(KeySpec spec) {
    return new Key(spec, KeyAccess.plugIn(this));
  }

  /**
   * The key types on the class path. Looking for them is slow, so it waits until a word needs it.
   */
  private static final class PlugIns implements Supplier<Collection<String>> {
    private final Map<String, KeyType> byWord = new TreeMap<>();

    /** Looks for the types and returns their words. */
    @Override
    public Collection<String> get() {
      if (byWord.isEmpty()) {
        try {
          add(ServiceLoader.load(KeyType.class, KeyType.class.getClassLoader()));
          ClassLoader callers = Thread.currentThread().getContextClassLoader();
          if (seesThisLibrary(callers)) {
            add(ServiceLoader.load(KeyType.class, callers));
          }
        } catch (ServiceConfigurationError | LinkageError e) {
          throw new UsageException(
              "a key type on the class path cannot be loaded: " + e.getMessage(), e);
        }
      }
      return byWord.keySet();
    }

    /** Returns the type that {@link #get} found for this word, if any. */
    @Nullable KeyType found(String word) {
      return byWord.get(word);
    }

    private void add(ServiceLoader<KeyType> types) {
      for (KeyType type : types) {
        String word = type.word().toLowerCase(Locale.ROOT);
        if (!KeyParser.isReserved(word)) {
          byWord.putIfAbsent(word, type);
        }
      }
    }

    /** Types that implement another copy of the interface would fail to load. */
    private static boolean seesThisLibrary(@Nullable ClassLoader loader) {
      try {
        return Class.forName(KeyType.class.getName(), false, loader) == KeyType.class;
      } catch (ClassNotFoundException e) {
        return false;
      }
    }
  }
}
