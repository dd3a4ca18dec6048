package io.github.xmlsort.internal.xml;

/** The kinds of token on a {@link Tape}. */
public enum Kind {
  /** A start tag. An empty-element tag is a start tag and an end tag that has no bytes. */
  START,
  END,
  /** Nothing but white space between two pieces of markup. */
  SPACE,
  /** Any other run of characters, references and CDATA sections, or a part of a long one. */
  TEXT,
  COMMENT,
  /**
   * A processing instruction, the declaration or the DOCTYPE. Also a comment from an entity, with
   * its delimiters, since it can neither move with a record nor switch sorting off.
   */
  OTHER
}
