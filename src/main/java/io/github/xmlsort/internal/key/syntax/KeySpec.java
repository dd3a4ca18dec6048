package io.github.xmlsort.internal.key.syntax;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A parsed key: where its value comes from, how that is edited, and how it is ordered. */
public record KeySpec(Source source, Edits edits, Type type, boolean descending, Missing missing) {
  /** Where a value comes from. */
  public sealed interface Source permits KeyPath, Combination {
    /** Returns what to call the key in a message. */
    String text();
  }

  /** A value that the caller's function computes from those of other keys. */
  public record Combination(Function<List<String>, String> function, List<KeySpec> parts)
      implements Source {
    @Override
    public String text() {
      return parts.stream().map(KeySpec::toString).collect(joining(";", "combining(", ")"));
    }
  }

  /**
   * The word that names an order, in its usual spelling and lower case, with its arguments.
   *
   * @param isList whether the arguments are entries between bars
   * @param comparator the caller's own order, which no text can name
   */
  public record Type(
      String word,
      List<String> arguments,
      boolean isList,
      @Nullable Comparator<String> comparator) {
    public static final Type ALPHA = new Type("alpha", List.of());

    public Type(String word, List<String> arguments) {
      this(word, List.copyOf(arguments), false, null);
    }

    public static Type list(String word, List<String> entries) {
      return new Type(word, List.copyOf(entries), true, null);
    }

    @Override
    public String toString() {
      if (comparator != null) {
        return word + "(...)";
      }
      if (!isList) {
        return WordArguments.write(word, arguments, ",");
      }
      // A lone argument is split at its bars when it is read.
      String first = arguments.get(0);
      boolean wouldSplit = arguments.size() == 1 && first.contains("|");
      return WordArguments.write(word, wouldSplit ? List.of(first, first) : arguments, "|");
    }
  }

  /** Where empty values go. */
  public enum Missing {
    /** Where the type and the direction put them. */
    BY_TYPE,
    FIRST,
    LAST
  }

  /** Returns the key that has no words. */
  public static KeySpec of(Source source) {
    boolean isNumber = source instanceof KeyPath path && (path.isCount() || path.isPosition());
    Type type = isNumber ? new Type("num", List.of()) : Type.ALPHA;
    return new KeySpec(source, Edits.NONE, type, false, Missing.BY_TYPE);
  }

  /** Tells whether the value is {@code content()}. */
  public boolean isContent() {
    return source instanceof KeyPath path && path.isContent();
  }

  public KeySpec with(Edits newEdits) {
    return new KeySpec(source, newEdits, type, descending, missing);
  }

  public KeySpec with(Type newType) {
    return new KeySpec(source, edits, newType, descending, missing);
  }

  public KeySpec with(Missing newMissing) {
    return new KeySpec(source, edits, type, descending, newMissing);
  }

  public KeySpec withDescending(boolean newDescending) {
    return new KeySpec(source, edits, type, newDescending, missing);
  }

  /** Returns the text form, with the words in the order in which they apply. */
  @Override
  public String toString() {
    List<String> words = new ArrayList<>();
    words.add(source.text());
    words.addAll(edits.words());
    if (!type.equals(of(source).type)) {
      words.add(type.toString());
    }
    if (descending) {
      words.add("desc");
    }
    if (missing != Missing.BY_TYPE) {
      words.add(missing == Missing.FIRST ? "missing(first)" : "missing(last)");
    }
    return String.join(",", words);
  }
}
