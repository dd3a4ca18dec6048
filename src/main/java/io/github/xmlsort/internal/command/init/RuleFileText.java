package io.github.xmlsort.internal.command.init;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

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
import java.util.stream.Stream;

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
  private final List<MatchResult> markup;
  private final NavigableMap<Integer, String> insertions = new TreeMap<>();

  RuleFileText(byte[] bytes) {
    charset =
        Stream.of(
                ISO_8859_1,
                UTF_16LE,
                UTF_16BE,
                Charset.forName("UTF-32LE"),
                Charset.forName("UTF-32BE"))
            .filter(each -> new String(bytes, each).contains("</xmlsort"))
            .filter(each -> Arrays.equals(new String(bytes, each).getBytes(each), bytes))
            .filter(
                each -> new String(bytes, each).matches("(?s)(\uFEFF|\u00EF\u00BB\u00BF)?[\\s<].*"))
            .findFirst()
            .orElseThrow(
                () ->
                    new UsageException(
                        "cannot add to " + RuleFile.NAME + " in its encoding; save it as UTF-8"));
    text = new String(bytes, charset);
    markup = MARKUP.matcher(text).results().toList();
  }

  boolean contains(String part) {
    return text.contains(part);
  }

  /** Adds to the {@code exclude} of the {@code <files>} with this index. */
  void exclude(int index, List<String> globs) {
    MatchResult tag =
        markup.stream().filter(each -> each.group().startsWith("<files")).toList().get(index);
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
    int end =
        markup.stream()
            .filter(each -> each.group().startsWith("</"))
            .findFirst()
            .orElseThrow()
            .start();
    String lineEnd = text.contains("\r\n") ? "\r\n" : text.contains("\r") ? "\r" : "\n";
    insertions.put(end, ("\n" + lines).replace("\n", lineEnd));
  }

  byte[] toBytes() {
    StringBuilder result = new StringBuilder(text);
    insertions.descendingMap().forEach((at, added) -> result.insert(at, ascii(added)));
    return result.toString().getBytes(charset);
  }

  private static String ascii(String text) {
    return text.codePoints()
        .mapToObj(c -> c <= '~' ? Character.toString(c) : "&#" + c + ";")
        .collect(Collectors.joining());
  }
}
