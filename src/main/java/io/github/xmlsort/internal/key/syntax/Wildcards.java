package io.github.xmlsort.internal.key.syntax;

import io.github.xmlsort.internal.io.UsageException;
import java.util.List;

/**
 * A list of patterns such as {@code a*|*|b}, in which a star stands for any text. A text ranks by
 * the first pattern that it matches. A bare star is the place of all that match no other; without
 * one that place is last. Immutable.
 */
public final class Wildcards {
  private static final String STAR = "*";

  private final List<String> patterns;

  /** For each pattern, the literal pieces around its stars. */
  private final String[][] pieces;

  private final int rankOfOthers;

  private Wildcards(List<String> patterns) {
    this.patterns = List.copyOf(patterns);
    this.pieces = new String[patterns.size()][];
    for (int i = 0; i < pieces.length; i++) {
      pieces[i] = patterns.get(i).split("\\*", -1);
    }
    this.rankOfOthers = patterns.contains(STAR) ? patterns.indexOf(STAR) : patterns.size();
  }

  /** Reads what would stand in the parentheses of {@code glob(...)}. */
  public static Wildcards parse(String text) {
    Cursor in = new Cursor("(" + text + ")");
    List<String> patterns =
        WordArguments.entries(WordArguments.read(in, WordArguments.BETWEEN_ENTRIES));
    in.expectEnd("put a pattern that holds ) in quotes");
    return of(patterns);
  }

  /** Throws a {@link UsageException} if there is no pattern, or more than one bare star. */
  public static Wildcards of(List<String> patterns) {
    if (patterns.isEmpty()) {
      throw new UsageException("at least one pattern is needed, as in a*|*|b");
    }
    if (patterns.indexOf(STAR) != patterns.lastIndexOf(STAR)) {
      throw new UsageException("a bare * is the place of all the rest, so there can be only one");
    }
    return new Wildcards(patterns);
  }

  public List<String> patterns() {
    return patterns;
  }

  /** Returns the text's place, from 0 up to the number of patterns. */
  public int rank(String text) {
    for (int i = 0; i < pieces.length; i++) {
      if (i != rankOfOthers && matches(pieces[i], text)) {
        return i;
      }
    }
    return rankOfOthers;
  }

  /** Tells whether only one text can have this rank, since its pattern has no star. */
  public boolean isLiteral(int rank) {
    return rank < pieces.length && pieces[rank].length == 1;
  }

  /** The earliest place for a piece leaves the most room for the rest, so none is tried twice. */
  private static boolean matches(String[] pieces, String text) {
    int last = pieces.length - 1;
    if (last == 0) {
      return text.equals(pieces[0]);
    }
    if (!text.startsWith(pieces[0]) || !text.endsWith(pieces[last])) {
      return false;
    }
    int from = pieces[0].length();
    for (int i = 1; i < last; i++) {
      int found = text.indexOf(pieces[i], from);
      if (found < 0) {
        return false;
      }
      from = found + pieces[i].length();
    }
    return from <= text.length() - pieces[last].length();
  }
}
