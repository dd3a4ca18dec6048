package io.github.xmlsort.internal.key.syntax;

import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * What is done to a value before it is compared, in the order of these components.
 *
 * @param field which piece between separators to keep, from 1; 0 for the whole value
 * @param fallback what an empty value counts as, if anything
 */
public record Edits(
    int field,
    String separator,
    @Nullable String regex,
    boolean trim,
    @Nullable String fallback,
    Case letterCase,
    List<UnaryOperator<String>> mappings) {
  public static final Edits NONE = new Edits(0, ";", null, false, null, Case.KEPT, List.of());

  /** The letter case in which values are compared. */
  public enum Case {
    KEPT,
    LOWER,
    UPPER
  }

  /** Refuses a field below 1 and an empty separator. */
  public Edits withField(int number, String newSeparator) {
    if (number < 1) {
      throw new UsageException("fields count from 1, so there is no field " + number);
    }
    if (newSeparator.isEmpty()) {
      throw new UsageException(
          "the separator is empty; put a space or comma in quotes, as in field(2,' ')");
    }
    return new Edits(number, newSeparator, regex, trim, fallback, letterCase, mappings);
  }

  /** Refuses what is not a regular expression. */
  public Edits withRegex(String newRegex) {
    try {
      String checked = Pattern.compile(newRegex).pattern();
      return new Edits(field, separator, checked, trim, fallback, letterCase, mappings);
    } catch (PatternSyntaxException e) {
      String fault = Quoting.escaped(e.getDescription());
      throw new UsageException(
          "bad regular expression " + Quoting.shown(newRegex) + ": " + fault, e);
    }
  }

  public Edits withTrim() {
    return new Edits(field, separator, regex, true, fallback, letterCase, mappings);
  }

  public Edits withFallback(String value) {
    return new Edits(field, separator, regex, trim, value, letterCase, mappings);
  }

  /** Upper case ignores case already, and stays. */
  public Edits withIgnoreCase() {
    return letterCase == Case.UPPER ? this : with(Case.LOWER);
  }

  public Edits with(Case newCase) {
    return new Edits(field, separator, regex, trim, fallback, newCase, mappings);
  }

  /** Works in a rule's options for all its keys. */
  public Edits withOptions(boolean ignoreCase, boolean normalizeSpace) {
    Edits edits = ignoreCase ? withIgnoreCase() : this;
    return normalizeSpace ? edits.withTrim() : edits;
  }

  /** Adds a function after those that are there. */
  public Edits withMapping(UnaryOperator<String> mapping) {
    List<UnaryOperator<String>> all = new ArrayList<>(mappings);
    all.add(mapping);
    return new Edits(field, separator, regex, trim, fallback, letterCase, List.copyOf(all));
  }

  List<String> words() {
    List<String> words = new ArrayList<>();
    if (field != 0) {
      words.add(WordArguments.write("field", List.of(Integer.toString(field), separator), ","));
    }
    if (regex != null) {
      words.add(WordArguments.write("match", List.of(regex), ","));
    }
    if (trim) {
      words.add("trim");
    }
    if (fallback != null) {
      words.add(WordArguments.write("default", List.of(fallback), ","));
    }
    if (letterCase != Case.KEPT) {
      words.add(letterCase == Case.UPPER ? "upper" : "nocase");
    }
    if (!mappings.isEmpty()) {
      words.add("mapping(...)");
    }
    return words;
  }
}
