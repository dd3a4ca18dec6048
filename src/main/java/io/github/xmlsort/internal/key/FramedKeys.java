package io.github.xmlsort.internal.key;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.sort.KeyComparator;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Compares keys one by one, for when some have a caller's comparator. Each key then follows its
 * length, and one for a comparator is a byte that places empty values and then plain UTF-8.
 */
final class FramedKeys implements KeyComparator {
  private final List<Column> columns;

  FramedKeys(List<Column> columns) {
    this.columns = columns;
  }

  /** Leaves room for a length, and returns what {@link #close} needs to fill it in. */
  static int open(Bytes out) {
    Sortable.writeFixed(0, Integer.BYTES, out);
    return out.length();
  }

  static void close(int start, Bytes out) {
    ByteBuffer.wrap(out.array()).putInt(start - Integer.BYTES, out.length() - start);
  }

  @Override
  public int compare(byte[] a, int aOffset, int aLength, byte[] b, int bOffset, int bLength) {
    int aEnd = aOffset;
    int bEnd = bOffset;
    for (Column column : columns) {
      int aStart = aEnd + Integer.BYTES;
      int bStart = bEnd + Integer.BYTES;
      aEnd = aStart + ByteBuffer.wrap(a).getInt(aEnd);
      bEnd = bStart + ByteBuffer.wrap(b).getInt(bEnd);
      Comparator<String> comparator = column.comparator();
      int order;
      if (comparator != null
          && KeyEncoder.isPresent(a[aStart])
          && KeyEncoder.isPresent(b[bStart])) {
        order = Integer.signum(comparator.compare(text(a, aStart, aEnd), text(b, bStart, bEnd)));
        order = column.spec().descending() ? -order : order;
      } else {
        order = Arrays.compareUnsigned(a, aStart, aEnd, b, bStart, bEnd);
      }
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  private static String text(byte[] key, int start, int end) {
    return new String(key, start + 1, end - start - 1, UTF_8);
  }
}
