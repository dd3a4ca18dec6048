package io.github.xmlsort.internal.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.algorithm.Change;
import com.github.difflib.algorithm.myers.MyersDiff;
import com.github.difflib.patch.DeltaType;
import com.github.difflib.patch.Patch;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Quoting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a unified diff that {@code git apply} accepts. Like Git, it compares bytes and ends lines
 * only at line feeds, so it works for any ASCII-compatible encoding. The strings here hold one byte
 * in each character.
 */
final class UnifiedDiff {
  private static final int CONTEXT_LINES = 3;

  /** The library's own {@code ---} and {@code +++}, in which it does not quote the name. */
  private static final int HEADER_LINES = 2;

  private UnifiedDiff() {}

  static byte[] of(String path, byte[] before, byte[] after) {
    List<String> old = lines(before);
    List<String> diff =
        UnifiedDiffUtils.generateUnifiedDiff(
            "", "", old, PatienceDiff.of(old, lines(after)), CONTEXT_LINES);
    if (diff.isEmpty()) {
      return new byte[0];
    }
    StringBuilder text = new StringBuilder(header(path));
    for (String line : diff.subList(HEADER_LINES, diff.size())) {
      text.append(line);
      if (line.startsWith("@@")) {
        text.append('\n');
      } else if (!line.endsWith("\n")) {
        text.append("\n\\ No newline at end of file\n");
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  /** Each line keeps its line feed, so that a last line without one differs from the same with. */
  private static List<String> lines(byte[] bytes) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] == '\n' || i == bytes.length - 1) {
        lines.add(new String(bytes, start, i + 1 - start, ISO_8859_1));
        start = i + 1;
      }
    }
    return lines;
  }

  private static String header(String path) {
    String a = quoted("a/" + path);
    String b = quoted("b/" + path);
    // The tab tells patch(1) where a name with spaces ends.
    String end = path.contains(" ") ? "\t\n" : "\n";
    return "diff --git " + a + " " + b + "\n--- " + a + end + "+++ " + b + end;
  }

  /** Quotes a name as C would, if it holds a quote, a backslash or anything but UTF-8 text. */
  private static String quoted(String bytes) {
    String name = new String(bytes.getBytes(ISO_8859_1), UTF_8);
    boolean isText = Quoting.escaped(name).equals(name) && !Failures.isUndecodable(name);
    if (isText && !name.contains("\"") && !name.contains("\\")) {
      return bytes;
    }
    StringBuilder text = new StringBuilder("\"");
    for (int i = 0; i < bytes.length(); i++) {
      char c = bytes.charAt(i);
      if (c < ' ' || c > '~') {
        text.append(String.format("\\%03o", (int) c));
      } else {
        text.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return text.append('"').toString();
  }

  /**
   * Compares lines in about linear time. Myers' algorithm alone takes the square of the number of
   * changes, and in a shuffled file nearly every line is one. So, as in Git's patience diff, lines
   * that occur once on each side are matched first, and Myers gets only the short stretches
   * between.
   */
  private static final class PatienceDiff {
    /** The most lines, of both sides together, that Myers is given at once. */
    private static final int LONGEST_STRETCH = 400;

    private static final int NONE = -1;

    private final List<String> before;
    private final List<String> after;
    private final List<Change> changes = new ArrayList<>();

    /** The lines up to these have been compared. */
    private int doneBefore;

    private int doneAfter;

    private PatienceDiff(List<String> before, List<String> after) {
      this.before = before;
      this.after = after;
    }

    static Patch<String> of(List<String> before, List<String> after) {
      PatienceDiff diff = new PatienceDiff(before, after);
      if (before.size() + after.size() > LONGEST_STRETCH) {
        long[] partners = diff.partners();
        Subsequence.longestIncreasing(partners).stream()
            .forEach(line -> diff.compareUpTo(line, (int) partners[line]));
      }
      diff.compareUpTo(before.size(), after.size());
      return Patch.generate(before, after, diff.changes);
    }

    /** Returns for each old line where it is among the new, or NONE unless it is once in both. */
    private long[] partners() {
      Map<String, Integer> old = uniquePositions(before);
      Map<String, Integer> now = uniquePositions(after);
      return before.stream()
          .mapToLong(
              line -> old.getOrDefault(line, NONE) == NONE ? NONE : now.getOrDefault(line, NONE))
          .toArray();
    }

    private static Map<String, Integer> uniquePositions(List<String> lines) {
      Map<String, Integer> positions = new HashMap<>();
      for (int i = 0; i < lines.size(); i++) {
        positions.merge(lines.get(i), i, (first, second) -> NONE);
      }
      return positions;
    }

    /** A long stretch is cut into equal pieces. The diff is then right, if not the shortest. */
    private void compareUpTo(int endBefore, int endAfter) {
      while (doneBefore < endBefore || doneAfter < endAfter) {
        if (doneBefore < endBefore
            && doneAfter < endAfter
            && before.get(doneBefore).equals(after.get(doneAfter))) {
          doneBefore++;
          doneAfter++;
        } else {
          int pieces = 1 + (endBefore - doneBefore + endAfter - doneAfter - 1) / LONGEST_STRETCH;
          compareNext((endBefore - doneBefore) / pieces, (endAfter - doneAfter) / pieces);
        }
      }
    }

    private void compareNext(int linesBefore, int linesAfter) {
      List<String> old = before.subList(doneBefore, doneBefore + linesBefore);
      List<String> now = after.subList(doneAfter, doneAfter + linesAfter);
      List<Change> found = new ArrayList<>(new MyersDiff<String>().computeDiff(old, now, null));
      found.sort(Comparator.comparingInt(change -> change.startOriginal + change.startRevised));
      found.forEach(change -> changes.add(shifted(change)));
      doneBefore += linesBefore;
      doneAfter += linesAfter;
    }

    private Change shifted(Change change) {
      return new Change(
          DeltaType.CHANGE,
          doneBefore + change.startOriginal,
          doneBefore + change.endOriginal,
          doneAfter + change.startRevised,
          doneAfter + change.endRevised);
    }
  }
}
