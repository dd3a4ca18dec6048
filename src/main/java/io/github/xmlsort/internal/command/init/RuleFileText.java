package io.github.xmlsort.internal.command.init;

import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.project.RuleFile;
import io.github.xmlsort.internal.xml.Escaper;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Inserts text into a well-formed rule file, and keeps each of its bytes. What it inserts is ASCII,
 * with character references for the rest, so it needs to know only how wide a character is.
 */
final class RuleFileText {
  private static final String ATTRIBUTE = "\\s+([^\\s=>]+)\\s*=\\s*(\"[^\"]*\"|'[^']*')";
  private static final Pattern MARKUP =
      Pattern.compile("(?s)<!--.*?-->|<\\?.*?\\?>|<files(?:" + ATTRIBUTE + ")++|</xmlsort");

  private final Charset charset;
  private final String text;

  private final NavigableMap<Integer, String> insertions = new TreeMap<>();

  RuleFileText(byte[] bytes) {
    charset = charsetOf(bytes);
    text = new String(bytes, charset);
  }

  private static Charset charsetOf(byte[] bytes) {
    for (String name : List.of("ISO-8859-1", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      Charset charset = Charset.forName(name);
      String text = new String(bytes, charset);
      if (text.contains("</xmlsort")
          && Arrays.equals(text.getBytes(charset), bytes)
          && text.matches("(?s)(\uFEFF|\u00EF\u00BB\u00BF)?[\\s<].*")) {
        return charset;
      }
    }
    throw new UsageException(
        "cannot add to " + RuleFile.NAME + " in its encoding; save it as UTF-8");
  }

  boolean contains(String part) {
    return text.contains(part);
  }

  /** Adds to the {@code exclude} of the {@code <files>} with this index. */
  void exclude(int index, List<String> globs) {
    MatchResult tag = tags("<files").get(index);
    String list = Escaper.ATTRIBUTE.escape(String.join(", ", globs)).replace("'", "&apos;");
    Pattern.compile(ATTRIBUTE)
        .matcher(tag.group())
        .results()
        .filter(attribute -> attribute.group(1).equals("exclude"))
        .findFirst()
        .ifPresentOrElse(
            exclude -> insertions.put(tag.start() + exclude.end() - 1, ", " + list),
            () -> insertions.put(tag.end(), " exclude=\"" + list + "\""));
  }

  /** Adds lines at the end of the root. */
  void append(String lines) {
    String lineEnd = text.contains("\r\n") ? "\r\n" : text.contains("\r") ? "\r" : "\n";
    insertions.put(tags("</").get(0).start(), ("\n" + lines).replace("\n", lineEnd));
  }

  byte[] toBytes() {
    StringBuilder result = new StringBuilder(text);
    insertions.descendingMap().forEach((at, added) -> result.insert(at, ascii(added)));
    return result.toString().getBytes(charset);
  }

  private List<MatchResult> tags(String start) {
    return MARKUP.matcher(text).results().filter(tag -> tag.group().startsWith(start)).toList();
  }

  private static String ascii(String text) {
    return text.codePoints()
        .mapToObj(c -> c <= '~' ? Character.toString(c) : "&#" + c + ";")
        .collect(Collectors.joining());
  }
}
