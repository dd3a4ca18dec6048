package io.github.xmlsort.internal.spark;

import io.github.xmlsort.report.XmlSortException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a task has made of its split, apart from the records that it has sent on.
 *
 * @param skeleton is null in a merge for all inputs but the host
 * @param changed whether a list or a tag in the split has changed
 * @param dropped whether a record was dropped there
 * @param failure a record that cannot be merged, if there is one
 */
record Receipt(
    int split,
    @Nullable Skeleton skeleton,
    boolean changed,
    boolean dropped,
    @Nullable XmlSortException failure)
    implements Serializable {

  /**
   * The work file that a {@link SkeletonWriter} has written.
   *
   * @param slotsEnd where its last row of slots ends
   * @param toSlots the open tags from its start to its first slot
   * @param toEnd the open tags from its start to its end
   */
  record Skeleton(
      String file, long length, long slotsEnd, OpenTags.Change toSlots, OpenTags.Change toEnd)
      implements Serializable {}
}
