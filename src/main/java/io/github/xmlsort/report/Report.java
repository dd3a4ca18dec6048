package io.github.xmlsort.report;

import java.util.List;

/**
 * What a finished run found. It no longer changes, and any thread may read it. Only xmlsort
 * implements this interface, and a later release may add methods to it.
 */
public interface Report {
  /** {@return the number of records that were read} */
  long records();

  /** {@return the number of lists that they formed} */
  long lists();

  /** {@return whether sorting changed the document or, after a check, whether it would} */
  boolean changed();

  /** {@return the warnings and notes, one for each cause} */
  List<Message> warnings();

  /** {@return after a check, the first ten things that sorting would change, in document order} */
  List<Message> misplaced();
}
