package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.Term;

/** What real programs write although XML forbids it, and a lenient reader accepts. */
enum Violation {
  SURROGATE_PAIR(
      "%s is one character written as two surrogates", "such a pair counts as that character"),
  CONTROL_CHARACTER(
      "%s refers to a control character", "such a reference counts as that character"),
  UNDECLARED_PREFIX("the prefix %s is not declared", "such a name is in no namespace"),
  UNDECLARED_ENTITY("the entity %s is not declared", "such a reference counts as it is written"),
  SEVERAL_ROOTS("%s is a second root element", "the roots count as siblings");

  /** Follows another cure for any of them. */
  static final Hint OR_ACCEPT = Hint.of(", or accept it with ", Term.LENIENT);

  private final String description;
  private final String treatment;

  Violation(String description, String treatment) {
    this.description = description;
    this.treatment = treatment;
  }

  /** The subject is the reference, prefix, entity or element that stands in the document. */
  String describe(String subject) {
    return description.replace("%s", Quoting.shown(subject));
  }

  String warning(String subject) {
    return describe(subject) + ", which XML forbids; " + treatment;
  }
}
