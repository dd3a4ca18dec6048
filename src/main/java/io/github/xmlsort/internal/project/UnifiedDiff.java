package io.github.xmlsort.internal.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.difflib.UnifiedDiffUtils;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Quoting;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a diff in Git's form. Like Git it knows no encoding, and only a line feed ends a line: the
 * strings here hold one byte in each character.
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
}
