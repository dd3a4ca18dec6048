package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.KeyComparator;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sorted lists as one. Of equal keys, the one from the earlier list comes first. */
final class Interleaving implements Entries {
  /** A list and its current key, kept here so that comparing calls nothing. */
  private static final class Cursor {
    final Entries list;
    final int rank;
    byte[] array = new byte[0];
    int keyOffset;
    int keyLength;

    Cursor(Entries list, int rank) {
      this.list = list;
      this.rank = rank;
    }

    boolean advance() throws IOException {
      if (!list.next()) {
        return false;
      }
      array = list.array();
      keyOffset = list.keyOffset();
      keyLength = list.keyLength();
      return true;
    }
  }

  private final @Nullable KeyComparator order;

  /** A binary heap, with the current entry's list on top. */
  private final Cursor[] heap;

  private int size;
  private boolean started;

  Interleaving(List<Entries> lists, @Nullable KeyComparator order) throws IOException {
    this.order = order;
    this.heap = new Cursor[lists.size()];
    for (int rank = 0; rank < heap.length; rank++) {
      Cursor cursor = new Cursor(lists.get(rank), rank);
      if (cursor.advance()) {
        heap[size++] = cursor;
      }
    }
    for (int at = size / 2 - 1; at >= 0; at--) {
      sink(at);
    }
  }

  @Override
  public boolean next() throws IOException {
    if (started && size > 0) {
      if (!heap[0].advance()) {
        heap[0] = heap[--size];
      }
      sink(0);
    }
    started = true;
    return size > 0;
  }

  @Override
  public byte[] array() {
    return heap[0].array;
  }

  @Override
  public int keyOffset() {
    return heap[0].keyOffset;
  }

  @Override
  public int keyLength() {
    return heap[0].keyLength;
  }

  @Override
  public int payloadOffset() {
    return heap[0].list.payloadOffset();
  }

  @Override
  public int payloadLength() {
    return heap[0].list.payloadLength();
  }

  private void sink(int from) {
    Cursor moving = heap[from];
    int at = from;
    for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && isBefore(heap[child + 1], heap[child])) {
        child++;
      }
      if (!isBefore(heap[child], moving)) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = moving;
  }

  private boolean isBefore(Cursor a, Cursor b) {
    int sign =
        order == null
            ? Arrays.compareUnsigned(
                a.array,
                a.keyOffset,
                a.keyOffset + a.keyLength,
                b.array,
                b.keyOffset,
                b.keyOffset + b.keyLength)
            : order.compare(a.array, a.keyOffset, a.keyLength, b.array, b.keyOffset, b.keyLength);
    return sign < 0 || (sign == 0 && a.rank < b.rank);
  }
}
