package io.github.xmlsort.internal.spark;

import io.github.xmlsort.report.Place;
import java.io.Serializable;
import java.util.List;

/**
 * A split that is known to be right.
 *
 * @param index its number among those of all inputs
 * @param shares its parts of the lists that go through the shuffle, in the order of opening
 */
record Split(int index, int file, Boundary start, Boundary end, Place place, List<Share> shares)
    implements Serializable {

  /**
   * @param number how many lists the split opens before this one
   * @param list the number of the {@link SpanningList}
   * @param first the number in that list of the split's first record
   */
  record Share(long number, int list, long first, long records, long bytes)
      implements Serializable {}
}
