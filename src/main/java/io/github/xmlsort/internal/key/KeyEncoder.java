package io.github.xmlsort.internal.key;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.ValueEncoder.Outcome;
import io.github.xmlsort.internal.key.syntax.KeySpec;
import io.github.xmlsort.internal.key.syntax.KeySpec.Missing;
import io.github.xmlsort.internal.sort.KeyComparator;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Encodes the key values of a record as one byte string, so that comparing two such strings
 * compares the records. The sort therefore knows nothing of types or directions: a descending key,
 * for example, has its bytes inverted. It reuses its buffers, so each thread needs its own.
 */
public final class KeyEncoder {
  // What goes before a value whose key places empty ones. It is never inverted.
  private static final int EMPTY_FIRST = 0;
  private static final int PRESENT = 1;
  private static final int EMPTY_LAST = 2;

  private final Column[] columns;
  private final ValueEditor[] editors;
  private final ValueEncoder[] encoders;
  private final boolean framed;

  private long unreadable;
  private long ambiguous;
  private long present;
  private boolean allExact;

  KeyEncoder(List<Column> keys, boolean framed) {
    this.columns = keys.toArray(new Column[0]);
    this.editors = new ValueEditor[columns.length];
    this.encoders = new ValueEncoder[columns.length];
    this.framed = framed;
    for (int key = 0; key < columns.length; key++) {
      encoders[key] = columns[key].newEncoder();
      editors[key] = columns[key].newEditor(encoders[key]);
    }
  }

  /**
   * Appends one byte string for all keys of a record.
   *
   * @param values the UTF-8 value of each of {@link KeyOrder#paths}, empty if it has no match; left
   *     unchanged
   * @throws IllegalArgumentException with a message for users, if a key cannot be computed
   */
  public void encode(Bytes[] values, Bytes out) {
    unreadable = 0;
    ambiguous = 0;
    present = 0;
    allExact = true;
    for (int key = 0; key < columns.length; key++) {
      Bytes value = editors[key].valueOf(values);
      if (framed) {
        int frame = FramedKeys.open(out);
        write(key, value, out);
        FramedKeys.close(frame, out);
      } else {
        write(key, value, out);
      }
    }
  }

  /** Returns a bit for each key that the last record had an unreadable value for. */
  public long unreadable() {
    return unreadable;
  }

  /** Returns a bit for each key that the last record had an ambiguous value for. */
  public long ambiguous() {
    return ambiguous;
  }

  /** Returns a sentence on what a key's type was asked for in vain, or null. */
  public @Nullable String ignoredArguments(int key) {
    return encoders[key].ignoredArguments();
  }

  /** Returns a sentence on arguments of a key's type that may be misunderstood, or null. */
  public @Nullable String note(int key) {
    return encoders[key].note();
  }

  /** Appends what a key's type and direction make of an empty value, whatever its default. */
  public void encodeEmpty(int key, Bytes out) {
    writeSortable(key, new Bytes(), columns[key].spec().descending(), out);
  }

  /** Tells whether this key has a value in a record, be it only its default. */
  public boolean hasValue(int key, Bytes[] values) {
    return !encoders[key].isEmpty(editors[key].valueOf(values));
  }

  /** Tells whether the keys of the last record stand for its values, and for no others. */
  public boolean allExact() {
    return allExact;
  }

  /** Tells whether equal keys prove the last record a duplicate. */
  public boolean droppable() {
    return allExact && !allEmpty();
  }

  /**
   * Tells whether all keys of the last record were empty, after their modifiers but for {@code
   * default}.
   */
  public boolean allEmpty() {
    return present == 0;
  }

  /** Tells whether this key of the last record was empty, in the sense of {@link #allEmpty}. */
  public boolean wasEmpty(int key) {
    return (present & 1L << key) == 0;
  }

  /** Returns a key's value after its modifiers. It lasts until the next call. */
  public Bytes value(int key, Bytes[] values) {
    return editors[key].shown(values);
  }

  /** Returns {@link #value} as a string. */
  public String text(int key, Bytes[] values) {
    return value(key, values).toString();
  }

  /** Returns a key's value as the document spells it, which is how a message shows it. */
  public String written(int key, Bytes[] values) {
    return editors[key].written(values);
  }

  /**
   * Returns the value of a {@code num} key, or null if it is no number or too large for a double.
   */
  public @Nullable BigDecimal number(int key, Bytes[] values) {
    return encoders[key].number(value(key, values));
  }

  private void write(int key, Bytes value, Bytes out) {
    KeySpec spec = columns[key].spec();
    boolean compared = framed && columns[key].comparator() != null;
    boolean placesEmpty = spec.missing() != Missing.BY_TYPE;
    boolean empty = encoders[key].isEmpty(value);
    present |= empty || editors[key].tookDefault() ? 0 : 1L << key;
    int start = out.length();
    if (placesEmpty || compared) {
      out.write(PRESENT);
    }
    if (compared) {
      out.write(value);
    } else {
      writeSortable(key, value, spec.descending(), out);
    }
    if (empty && placesEmpty) {
      // The type still had to see the value, to say whether it proves a duplicate.
      out.setLength(start);
      out.write(spec.missing() == Missing.FIRST ? EMPTY_FIRST : EMPTY_LAST);
    }
  }

  private void writeSortable(int key, Bytes value, boolean descending, Bytes out) {
    int start = out.length();
    Outcome outcome = encoders[key].write(value, out);
    allExact &= outcome == Outcome.EXACT;
    if (outcome == Outcome.UNREADABLE) {
      unreadable |= 1L << key;
    } else if (outcome == Outcome.AMBIGUOUS) {
      ambiguous |= 1L << key;
    }
    if (descending) {
      Sortable.invert(out, start);
    }
  }

  /** Tells whether the first byte of a key for a caller's comparator is followed by a value. */
  static boolean isPresent(byte first) {
    return first == PRESENT;
  }

  /**
   * Compares encoded keys one column at a time, which is needed if any column has a caller's
   * comparator. Each column is then <i>framed</i>: it follows its length. A column for a comparator
   * holds one byte that places empty values, and then plain UTF-8.
   */
  static final class FramedKeys implements KeyComparator {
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
}
