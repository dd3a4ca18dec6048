package io.github.xmlsort.report;

import java.io.Serializable;
import java.util.Locale;

/**
 * Something a run has to say that is not an error. Immutable and thread-safe.
 *
 * @param kind how much it matters
 * @param place the first place that it is about
 * @param text the cause and the cure, with any control characters from the input escaped
 * @param count how often the same cause was met
 * @serial exclude
 */
@SuppressWarnings("InvalidBlockTag") // without @serial, doclint wants comments on the fields
public record Message(Kind kind, Place place, String text, long count) implements Serializable {
  /** How much a message matters. */
  public enum Kind {
    /** The result is right, but may not be what was wanted. */
    NOTE,
    /** Something in the input or the rules looks wrong. A strict run fails instead. */
    WARNING,
    /** A check found something that sorting would change. */
    UNSORTED
  }

  /** Returns the message as the command line prints it, without the program's name. */
  @Override
  public String toString() {
    String where = place.toString().isEmpty() ? "" : place + ": ";
    String label = kind == Kind.UNSORTED ? "not sorted" : kind.name().toLowerCase(Locale.ROOT);
    return where + label + ": " + text + (count > 1 ? " (" + count + " times in all)" : "");
  }
}
