package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.Varint;
import java.io.IOException;

/**
 * A cursor over the sparse index of a run, for {@link PartMerge}. Each entry stands for a segment
 * of a few kilobytes, and has the first key of that segment.
 */
abstract class Segments extends ArrayEntries {
  /** How long the current segment's entries are, with their headers. */
  int bytes;

  /** How far it reaches, in the positions of {@link SortedRun#copy}. */
  int extent;

  /** Reads the marks of a run on disk. */
  static final class OnDisk extends Segments {
    private final Entries marks;

    OnDisk(Entries marks) {
      this.marks = marks;
    }

    @Override
    public boolean next() throws IOException {
      if (!marks.next()) {
        return false;
      }
      show(marks.array(), marks.keyOffset(), marks.keyLength(), 0);
      bytes = (int) Varint.get(marks.array(), marks.payloadOffset());
      extent = bytes;
      return true;
    }
  }

  /** Measures out a sorted chunk, which needs no marks. */
  static final class InChunk extends Segments {
    private final Chunk chunk;
    private final int segmentSize;
    private int next;

    InChunk(Chunk chunk, int segmentSize) {
      this.chunk = chunk;
      this.segmentSize = segmentSize;
    }

    @Override
    public boolean next() {
      if (next == chunk.count()) {
        return false;
      }
      int[] addresses = chunk.addresses();
      showPacked(chunk.page(addresses[next]), Chunk.offset(addresses[next]));
      bytes = 0;
      for (extent = 0; next < chunk.count() && bytes < segmentSize; extent++, next++) {
        bytes += EntryFormat.size(chunk.page(addresses[next]), Chunk.offset(addresses[next]));
      }
      return true;
    }
  }
}
