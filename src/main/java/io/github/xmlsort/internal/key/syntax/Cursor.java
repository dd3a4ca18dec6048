package io.github.xmlsort.internal.key.syntax;

import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;

/**
 * A scanner over the text of a key or path. Its errors show that text with a caret under the fault.
 */
final class Cursor {
  /** What {@link #peek} returns past the last character. */
  static final int END = -1;

  private final String text;
  private int position;

  Cursor(String text) {
    this.text = text;
  }

  int position() {
    return position;
  }

  void moveTo(int newPosition) {
    position = newPosition;
  }

  int peek() {
    return position < text.length() ? text.codePointAt(position) : END;
  }

  boolean atEnd() {
    return position >= text.length();
  }

  int next() {
    int c = text.codePointAt(position);
    position += Character.charCount(c);
    return c;
  }

  boolean at(String expected) {
    return text.startsWith(expected, position);
  }

  boolean atAnyOf(String characters) {
    return !atEnd() && characters.indexOf(peek()) >= 0;
  }

  /** Steps over the given text if it comes next. */
  boolean take(String expected) {
    boolean found = at(expected);
    if (found) {
      position += expected.length();
    }
    return found;
  }

  void skipAnyOf(String characters) {
    while (atAnyOf(characters)) {
      position++;
    }
  }

  void skipWhiteSpace() {
    skipAnyOf(" \t\r\n");
  }

  /** Steps up to the first of the given characters, or the end, and returns what it passed. */
  String takeUntil(String characters) {
    int start = position;
    while (!atEnd() && !atAnyOf(characters)) {
      next();
    }
    return since(start);
  }

  String since(int start) {
    return text.substring(start, position);
  }

  /** Throws if the given text comes next. */
  void refuse(String unwanted, String reason) {
    if (at(unwanted)) {
      throw error(reason);
    }
  }

  /** Steps over the given text, or else throws an error that points at the place. */
  void require(String expected, int place, String reason) {
    if (!take(expected)) {
      throw errorAt(place, reason);
    }
  }

  void expectEnd(String reason) {
    skipWhiteSpace();
    if (!atEnd()) {
      throw error(reason);
    }
  }

  UsageException error(String reason) {
    return errorAt(position, reason);
  }

  UsageException errorAt(int place, String reason) {
    return new UsageException(Quoting.pointAt(reason, text, place));
  }
}
