package io.github.xmlsort.internal.key;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.io.Bytes;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Orders numbers as a locale writes them, by respelling each for {@link NumberEncoder}. */
final class LocalNumberEncoder extends ValueEncoder {
  /**
   * How a locale writes numbers.
   *
   * @param lastGroup the number of digits in the group before the decimal mark
   * @param otherGroups the number in each group before that, which is 2 in India
   */
  record Style(String tag, char decimalMark, char groupingMark, int lastGroup, int otherGroups) {}

  /** Marks in one string look alike, and people type whichever their keyboard has. */
  private static final List<String> LOOKALIKES = List.of(" \u00A0\u202F\u2009", "'\u2019");

  private static final char MINUS_SIGN = '\u2212';

  private final Style style;
  private final String groupingMarks;
  private final NumberEncoder numbers = new NumberEncoder();
  private final Bytes plain = new Bytes();

  LocalNumberEncoder(Style style) {
    this.style = style;
    String mark = String.valueOf(style.groupingMark());
    this.groupingMarks =
        LOOKALIKES.stream().filter(marks -> marks.contains(mark)).findFirst().orElse(mark);
  }

  @Override
  @Nullable String ignoredArguments() {
    return Icu.ignoredForNumbers(style.tag());
  }

  @Override
  boolean isEmpty(Bytes value) {
    return numbers.isEmpty(value);
  }

  @Override
  Outcome write(Bytes value, Bytes out) {
    return numbers.write(toPlain(value), out);
  }

  @Override
  @Nullable BigDecimal number(Bytes value) {
    return numbers.number(toPlain(value));
  }

  private Bytes toPlain(Bytes value) {
    int start = TextScan.skipWhiteSpace(value.array(), 0, value.length());
    plain.clear();
    plain.write(
        respell(withAsciiDigits(new String(value.array(), start, value.length() - start, UTF_8))));
    return plain;
  }

  @Override
  public String cure(String value) {
    if (ValueProbe.hasUnit(value)) {
      return "is not a number; pick the number out with " + ValueProbe.MATCH_NUMBER;
    }
    String lastGroup = "23456".substring(0, Math.min(5, style.lastGroup()));
    String example = "1" + style.groupingMark() + lastGroup + style.decimalMark() + "5";
    String fault = "is not a number as the locale " + style.tag() + " writes it (" + example + ")";
    return fault + "; use plain num, or num(...) with another locale";
  }

  /** Also drops the direction marks that right-to-left locales put around a sign. */
  private static String withAsciiDigits(String text) {
    StringBuilder ascii = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      if (Character.isDigit(c)) {
        ascii.append(Character.digit(c, 10));
      } else if (Character.getType(c) != Character.FORMAT) {
        ascii.appendCodePoint(c == MINUS_SIGN ? '-' : c);
      }
    }
    return ascii.toString();
  }

  private String respell(String text) {
    int wholeEnd = endOfWholePart(text, text.startsWith("-") || text.startsWith("+") ? 1 : 0);
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (i >= wholeEnd) {
        // A point that is not this locale's decimal mark must end the number.
        out.append(c == style.decimalMark() ? '.' : c == '.' ? '?' : c);
      } else if (groupingMarks.indexOf(c) < 0) {
        out.append(c);
      }
    }
    return out.toString();
  }

  /** Returns the end of the longest run of digits whose grouping marks are all in their places. */
  private int endOfWholePart(String text, int start) {
    int end = skipDigits(text, start);
    if (end == start || end - start > style.otherGroups() || text.charAt(start) == '0') {
      return end;
    }
    int mark = end;
    while (mark < text.length() && groupingMarks.indexOf(text.charAt(mark)) >= 0) {
      int groupEnd = skipDigits(text, mark + 1);
      int size = groupEnd - mark - 1;
      if (size == style.lastGroup()) {
        end = groupEnd;
      }
      if (size != style.otherGroups()) {
        break;
      }
      mark = groupEnd;
    }
    return end;
  }

  private static int skipDigits(String text, int from) {
    int i = from;
    while (i < text.length() && TextScan.isDigit(text.charAt(i))) {
      i++;
    }
    return i;
  }
}
