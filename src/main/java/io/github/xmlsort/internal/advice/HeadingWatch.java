package io.github.xmlsort.internal.advice;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.report.Place;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Notes when a comment that stays as a heading comes to stand above another record. If it was a
 * note on the first record instead, such as "Do not upgrade", it now names the wrong one.
 */
final class HeadingWatch {
  /** The record below the comment. Its key has a character for each byte. */
  record State(Place place, String key) implements Serializable {}

  private static final String NOTE = "comment above another record";

  private final Diagnostics diagnostics;
  private boolean isNextBelowComment;
  private @Nullable State first;

  HeadingWatch(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** The record that is added next stands below the comment. */
  void start() {
    isNextBelowComment = true;
  }

  /** Takes each record of the list. A preset's keys are always ordered by their bytes. */
  void add(ListAdvisor.Seen record) {
    if (!isNextBelowComment && first == null) {
      return;
    }
    String key = new String(record.key().array(), 0, record.key().length(), ISO_8859_1);
    if (first == null) {
      first = new State(record.place(), key);
    } else if (key.compareTo(first.key()) < 0) {
      note(first.place());
      first = null;
    }
    isNextBelowComment = false;
  }

  @Nullable State state() {
    return first;
  }

  void restore(@Nullable State state) {
    first = state;
  }

  private void note(Place place) {
    if (!diagnostics.repeat(NOTE)) {
      Hint text =
          Hint.of(
              "the comment above this record was taken for a heading, and now stands above another;"
                  + " if it was about this one, undo the change, and sort with ",
              Term.COMMENTS_PIN);
      diagnostics.note(NOTE, place, diagnostics.worded(text));
    }
  }
}
