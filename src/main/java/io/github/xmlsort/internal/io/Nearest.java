package io.github.xmlsort.internal.io;

import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Finds the known word with the smallest edit distance from a mistyped one, for messages such as
 * "did you mean desc?".
 */
public final class Nearest {
  /** No one mistypes a longer word, and comparing two takes quadratic time. */
  private static final int LONGEST_WORD = 200;

  private Nearest() {}

  /**
   * Returns the known word that is fewest edits away, whatever the letter case, or null if none is
   * close. Of equally close words the first wins.
   */
  public static @Nullable String to(String word, Collection<String> known) {
    if (word.length() > LONGEST_WORD) {
      return null;
    }
    String typed = word.toLowerCase(Locale.ROOT);
    String nearest = null;
    int tooFar = 1 + (typed.length() + 1) / 3;
    for (String candidate : known) {
      if (Math.abs(candidate.length() - typed.length()) < tooFar) {
        int distance = distance(typed, candidate.toLowerCase(Locale.ROOT));
        if (distance < tooFar) {
          tooFar = distance;
          nearest = candidate;
        }
      }
    }
    return nearest;
  }

  /** Counts the insertions, deletions, replacements and swaps of neighbours from a to b. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int best = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        best = Math.min(best, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          best = Math.min(best, 1 + edits[i - 2][j - 2]);
        }
        edits[i][j] = best;
      }
    }
    return edits[a.length()][b.length()];
  }
}
