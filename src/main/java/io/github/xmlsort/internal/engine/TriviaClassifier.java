package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.Tape;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * Answers the few questions that lists have about white space, comments and text: is there a blank
 * line in it, and is this comment an {@code xmlsort:off}? It decodes a token only if some rule
 * needs the answer.
 */
final class TriviaClassifier {
  /** A comment that switches sorting off or on. */
  enum Switch {
    NONE,
    OFF,
    ON
  }

  private static final byte[] OFF = "xmlsort:off".getBytes(StandardCharsets.US_ASCII);
  private static final byte[] ON = "xmlsort:on".getBytes(StandardCharsets.US_ASCII);

  /**
   * Renovate, IntelliJ and Android's tools apply these comments to what stands right below them.
   */
  private static final List<String> TOOL_WORDS =
      List.of("renovate:", "suppress", "noinspection", "region", "endregion");

  private static final List<String> TOOL_TAGS = List.of("@deprecated", "@hide");

  private final Bytes value = new Bytes();
  private final boolean linesMatter;
  private final boolean blankLinesSplit;
  private boolean textEndedInBracket;

  TriviaClassifier(RuleSummary rules) {
    blankLinesSplit = rules.splitsAtBlankLines();
    linesMatter = rules.attachesComments() || blankLinesSplit;
  }

  boolean textEndsInBracket() {
    return textEndedInBracket;
  }

  void restore(boolean textEndsInBracket) {
    textEndedInBracket = textEndsInBracket;
  }

  /** Counts the line ends in a token up to two, which make a blank line. */
  int lineEnds(Tape tape, int token) {
    if (!linesMatter) {
      return 0;
    }
    byte[] bytes = valueOf(tape, token);
    int count = 0;
    for (int at = 0; at < value.length() && count < 2; at++) {
      boolean secondOfPair = bytes[at] == '\n' && at > 0 && bytes[at - 1] == '\r';
      count += (bytes[at] == '\n' || bytes[at] == '\r') && !secondOfPair ? 1 : 0;
    }
    return count;
  }

  /** Tells whether a text has a blank line in it that some rule cares about. */
  boolean holdsBlankLine(Tape tape, int text) {
    if (!blankLinesSplit) {
      return false;
    }
    byte[] bytes = valueOf(tape, text);
    int lineEnds = 0;
    for (int at = 0; at < value.length() && lineEnds < 2; at++) {
      lineEnds = isSpace(bytes[at]) ? lineEnds + (bytes[at] == '\n' ? 1 : 0) : 0;
    }
    return lineEnds == 2;
  }

  /** Is shown every text, and tells whether this one could end a "]]>" that the last one began. */
  boolean wouldJoinCdataEnd(Tape tape, int text) {
    byte[] bytes = valueOf(tape, text);
    int length = value.length();
    int first = length > 1 && bytes[0] == ']' ? 1 : 0;
    boolean joins = textEndedInBracket && length > 0 && bytes[first] == '>';
    textEndedInBracket = length > 0 && bytes[length - 1] == ']';
    return joins;
  }

  /** The word may be followed by white space and a reason. */
  Switch switchIn(Tape tape, int comment) {
    byte[] bytes = valueOf(tape, comment);
    int start = 0;
    while (start < value.length() && isSpace(bytes[start])) {
      start++;
    }
    int end = start;
    while (end < value.length() && !isSpace(bytes[end])) {
      end++;
    }
    if (Arrays.equals(bytes, start, end, OFF, 0, OFF.length)) {
      return Switch.OFF;
    }
    return Arrays.equals(bytes, start, end, ON, 0, ON.length) ? Switch.ON : Switch.NONE;
  }

  boolean isReadByATool(Tape tape, int comment) {
    valueOf(tape, comment);
    String text = value.toString().strip();
    int start = text.startsWith("#") ? 1 : 0; // as Visual Studio Code writes #region
    for (String word : TOOL_WORDS) {
      int end = start + word.length();
      boolean goesOn =
          end < text.length() && Character.isLowerCase(text.charAt(end)) && !word.endsWith(":");
      if (text.startsWith(word, start) && !goesOn) { // "regional settings" is no region
        return true;
      }
    }
    for (String tag : TOOL_TAGS) {
      if (text.contains(tag)) {
        return true;
      }
    }
    return false;
  }

  private byte[] valueOf(Tape tape, int token) {
    value.clear();
    tape.appendValue(token, value);
    return value.array();
  }

  private static boolean isSpace(byte c) {
    return c >= 0 && c <= ' ';
  }
}
