package io.github.xmlsort.internal.key;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.github.xmlsort.internal.io.Bytes;
import java.util.Locale;

/**
 * A scanner over the UTF-8 text of a date. It is reset for each value, so that reading a date
 * allocates little.
 */
final class DateCursor {
  /** What a method returns when the text does not hold what it reads. */
  static final int NONE = Integer.MIN_VALUE;

  /** No name of a day, month or zone is longer. */
  private static final int LONGEST_WORD = 9;

  private byte[] text = new byte[0];
  private int position;
  private int end;

  /** Starts over, after the white space at the start of the value. */
  void reset(Bytes value) {
    text = value.array();
    end = value.length();
    position = 0;
    skipWhiteSpace();
  }

  int position() {
    return position;
  }

  void moveTo(int newPosition) {
    position = newPosition;
  }

  boolean at(char c) {
    return position < end && text[position] == c;
  }

  boolean take(char c) {
    boolean found = at(c);
    if (found) {
      position++;
    }
    return found;
  }

  /** Tells whether there was any. */
  boolean skipWhiteSpace() {
    int start = position;
    position = TextScan.skipWhiteSpace(text, position, end);
    return position > start;
  }

  /** Tells whether text of this shape comes next, where 0 stands for any digit. */
  boolean looksAt(String shape) {
    if (shape.length() > end - position) {
      return false;
    }
    for (int i = 0; i < shape.length(); i++) {
      byte next = text[position + i];
      if (shape.charAt(i) == '0' ? !TextScan.isDigit(next) : next != shape.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Steps over a part in the given brackets, if one comes next. */
  void skipBracketed(char open, char close) {
    if (at(open)) {
      int depth = 0;
      for (int i = position; i < end; i++) {
        depth += text[i] == open ? 1 : 0;
        if (text[i] == close && --depth == 0) {
          position = i + 1;
          return;
        }
      }
    }
  }

  boolean onlyWhiteSpaceLeft() {
    return TextScan.skipWhiteSpace(text, position, end) == end;
  }

  int digitsAhead() {
    return TextScan.skipDigits(text, position, end) - position;
  }

  /** Reads a number of exactly this many digits, which may be followed by more. */
  int number(int digits) {
    if (digits > end - position) {
      return NONE;
    }
    int value = 0;
    for (int i = position; i < position + digits; i++) {
      if (!TextScan.isDigit(text[i])) {
        return NONE;
      }
      value = value * 10 + text[i] - '0';
    }
    position += digits;
    return value;
  }

  /** Reads letters and returns them in lower case. Without any, the result is empty. */
  String word() {
    int start = position;
    while (position < end && position - start < LONGEST_WORD && TextScan.isLetter(text[position])) {
      position++;
    }
    return position == start
        ? ""
        : new String(text, start, position - start, US_ASCII).toLowerCase(Locale.ROOT);
  }
}
