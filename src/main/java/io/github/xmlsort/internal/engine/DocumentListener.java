package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.xml.Locator;
import io.github.xmlsort.internal.xml.Tape;
import java.io.IOException;

/**
 * Receives everything that stands outside the records, and the start of each outermost record, in
 * document order. {@code merge} uses it to compare what surrounds the lists of its inputs.
 */
public interface DocumentListener {
  /** A token that is inside no record. A comment may yet turn out to move with one. */
  void outside(Tape tape, int token, Locator locator) throws IOException;

  /**
   * An outermost record starts. The one before it has gone to its list, and the body holds only
   * what comes along from before the element.
   */
  void startRecord(Entry entry) throws IOException;
}
