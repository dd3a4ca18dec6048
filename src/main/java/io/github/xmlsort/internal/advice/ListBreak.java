package io.github.xmlsort.internal.advice;

import io.github.xmlsort.internal.advice.ListAdvisor.Cause;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import java.io.Serializable;

/**
 * Remembers what ended a rule's last list, so that the note about a split list can name it: "the
 * element 'hr' between records starts a new list here".
 */
final class ListBreak {

  /** Its part of a {@link ListAdvisor.State}. */
  record State(Cause cause, Kind contentKind, String content) implements Serializable {
    static final State NONE = new State(Cause.NONE, Kind.OTHER, "");
  }

  /** Far more of a text than a note shows. */
  private static final int MOST_TEXT = 4096;

  private Cause cause = Cause.NONE;
  private Kind contentKind = Kind.OTHER;

  /** An element's name or a text. Most breaks are never shown, so no string is made of it yet. */
  private final Bytes content = new Bytes();

  /** A text may come as several tokens, depending on where blocks end. */
  private boolean textMayGoOn;

  Cause cause() {
    return cause;
  }

  void clear() {
    cause = Cause.NONE;
  }

  /** Takes the new cause if it outranks the present one, and tells whether it does. */
  boolean raiseTo(Cause next) {
    boolean outranks = next.compareTo(cause) > 0;
    cause = outranks ? next : cause;
    return outranks;
  }

  void rememberContent(Tape tape, int token) {
    contentKind = tape.kind(token);
    content.clear();
    textMayGoOn = true;
    if (contentKind == Kind.START) {
      tape.content().appendLocalName(tape.item(token), content);
    }
    passContent(tape, token);
  }

  /** Is shown the content that follows what it has remembered. */
  void passContent(Tape tape, int token) {
    textMayGoOn &= tape.kind(token) == Kind.TEXT && content.length() < MOST_TEXT;
    if (textMayGoOn) {
      tape.appendValue(token, content);
      content.setLength(Math.min(content.length(), MOST_TEXT));
    }
  }

  State state() {
    return cause == Cause.CONTENT
        ? new State(cause, contentKind, content.toString())
        : new State(cause, Kind.OTHER, "");
  }

  void restore(State state) {
    cause = state.cause();
    textMayGoOn = false;
    contentKind = state.contentKind();
    content.set(Bytes.of(state.content()));
  }

  /** Returns the content in words, such as "the element 'hr'". */
  String content() {
    String shown = Quoting.shown(content.toString().strip().replace(Tape.UNKNOWN_ENTITY, '&'));
    return switch (contentKind) {
      case START -> "the element " + shown;
      case TEXT -> shown.equals("''") ? "a reference or CDATA section" : "the text " + shown;
      default -> "a processing instruction";
    };
  }
}
