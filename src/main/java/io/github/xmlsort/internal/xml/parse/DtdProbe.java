package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.xml.Tape;
import org.jspecify.annotations.Nullable;

/**
 * Finds out what a DTD does to a reference or a tag by having Woodstox read it in a tiny document.
 * The fast tokenizer repeats the answers, and so needs no knowledge of DTDs that could differ.
 */
final class DtdProbe {
  /** No DTD declares this element. */
  private static final String ROOT = "xmlsort.probe";

  private final OpenElements open = new OpenElements(TokenizerCheckpoint.START);
  private final WoodstoxTokenizer woodstox;

  DtdProbe(Head head, Doctype doctype, Leniency leniency) throws ParseException {
    woodstox = new WoodstoxTokenizer(open, head, doctype, leniency.follower(), 0);
  }

  /** Returns the tokens of a root with these attributes and this content, or null at an error. */
  @Nullable Tape read(String attributes, String content) {
    Tape tape = new Tape();
    tape.stored().write("<" + ROOT + " " + attributes + ">" + content + "</" + ROOT + ">");
    Block.pad(tape.stored());
    open.restart(TokenizerCheckpoint.START);
    woodstox.setExpansionDebt(0);
    try {
      woodstox.read(tape, true);
      return open.isAfterRoot() ? tape : null;
    } catch (ParseException e) {
      return null; // the error is reported when Woodstox meets it in the document
    }
  }
}
