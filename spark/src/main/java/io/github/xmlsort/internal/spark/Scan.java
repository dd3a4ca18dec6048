package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.split.ReaderState;
import io.github.xmlsort.report.Place;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What a task has found by reading one split from an edge, which may have been a wrong guess. Its
 * places are {@linkplain Grid#provisionalStart provisional}.
 *
 * @param lists those that reach beyond the split, in the order in which they were opened
 * @param hasOnlyRecords whether it has nothing but records of a list that is open at both ends
 * @param lessons the state at each kind of cut near its end
 */
record Scan(
    Boundary start,
    Boundary end,
    Place endPlace,
    List<ListCount> lists,
    boolean hasOnlyRecords,
    Diagnostics found,
    Map<Long, ReaderState> lessons)
    implements Serializable {

  /**
   * The part of a list that is in the split.
   *
   * @param number how many lists the split opened before it
   * @param samples are numbered from the split's first record of the list
   */
  record ListCount(
      long number,
      int rule,
      boolean wasOpen,
      boolean staysOpen,
      long records,
      long bytes,
      List<KeySample> samples)
      implements Serializable {}
}
