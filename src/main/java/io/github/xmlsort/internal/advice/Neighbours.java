package io.github.xmlsort.internal.advice;

import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.rule.Rule;
import org.jspecify.annotations.Nullable;

/**
 * Notes what stands between the records of one parent in an input of {@code merge}, so that the
 * error about a second list can name the right cure. If other elements stand there, it never
 * suggests {@code --gather}: they may be the records' partners, and gathering the keys of a plist
 * would give them the wrong values.
 */
public final class Neighbours {
  /** Names no element, since only the end of the parent would show which one opens a pair. */
  public static final Hint PAIRS =
      Hint.of(
          "name the element that opens each pair with ",
          Term.RECORD,
          ", and add ",
          Term.SIBLINGS_ATTACH);

  private boolean hasElements;
  private boolean hasRecords;
  private boolean recordsTouch;

  // Since the latest record
  private @Nullable String element;
  private boolean comment;
  private boolean content;
  private boolean switched;

  /** The name is as a message shows it. */
  public void addElement(String name) {
    hasElements = true;
    element = element == null ? name : element;
  }

  public void addComment(String text) {
    comment = true;
    switched |= text.strip().startsWith("xmlsort:");
  }

  /** Text or a processing instruction. */
  public void addContent() {
    content = true;
  }

  public void addRecord() {
    recordsTouch |= hasRecords && element == null;
    hasRecords = true;
    element = null;
    comment = false;
    content = false;
    switched = false;
  }

  /** Tells whether each record might be half of a pair. */
  public boolean mayBePartners() {
    return hasElements && !recordsTouch;
  }

  /** Says how to make the record that is about to be added join the list before it. */
  public Hint cure(Rule rule) {
    boolean takesSiblings = rule.siblings() == Rule.Siblings.ATTACH;
    if (switched || rule.gather()) {
      return Hint.NONE;
    }
    if (element != null && !takesSiblings) {
      return Hint.of(
          "; the element "
              + element
              + " stands between the records: if they form pairs, as keys and values do, ",
          PAIRS);
    }
    if (rule.blankLines() == Rule.BlankLines.MOVE) {
      return Hint.NONE; // it excludes both of the cures below
    }
    if (comment && !content && rule.comments() == Rule.Comments.SPLIT) {
      return Hint.of("; ", Term.COMMENTS_ATTACH, " moves comments with their records");
    }
    return (comment || content) && !hasElements && !takesSiblings
        ? Hint.of("; ", Term.GATHER, " joins a parent's records")
        : Hint.NONE;
  }
}
