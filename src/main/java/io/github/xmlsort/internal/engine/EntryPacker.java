package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Varint;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.xml.Locator;
import io.github.xmlsort.report.Place;
import java.util.Arrays;

/**
 * Packs the key values, line and column of an {@link Entry} into bytes, and on request the XML of
 * the record. Threads that read a part of a document use it for jobs that need only keys, such as
 * {@code -c} and {@code keys}.
 */
public final class EntryPacker implements Locator {
  private static final int DROPPABLE = 1;
  private static final int ONLY_EMPTY_KEYS = 2;

  private final Bytes payload = new Bytes();
  private final Entry entry = new Entry();
  private Bytes[] values = {};
  private int position;

  // Where the entry that was unpacked last stands.
  private Place rangeStart = new Place("", 1, 1);
  private long line;
  private long column;

  /** The entry must have a {@linkplain RelativePlaces relative place}. The result is used again. */
  public Bytes pack(Entry from, boolean withBody) {
    payload.clear();
    put((from.isDroppable() ? DROPPABLE : 0) | (from.hasOnlyEmptyKeys() ? ONLY_EMPTY_KEYS : 0));
    put(from.place().line() - RelativePlaces.FIRST_LINE);
    put(from.place().column());
    put(from.identity().length());
    for (int i = 0; i < from.identity().length(); i++) {
      put(from.identity().charAt(i));
    }
    put(from.values().length);
    for (Bytes value : from.values()) {
      put(value.length());
      payload.write(value);
    }
    if (withBody) {
      payload.write(from.body());
    }
    return payload;
  }

  /** Returns the entry: always the same object. */
  public Entry unpack(Entries packed, int rule, Place start) {
    byte[] array = packed.array();
    entry.begin(rule, this, 0);
    entry.key().write(array, packed.keyOffset(), packed.keyLength());
    position = packed.payloadOffset();
    long flags = take(array);
    rangeStart = start;
    line = RelativePlaces.FIRST_LINE + take(array);
    column = take(array);
    char[] identity = new char[(int) take(array)];
    for (int i = 0; i < identity.length; i++) {
      identity[i] = (char) take(array);
    }
    entry.setIdentity(identity.length == 0 ? "" : String.valueOf(identity));
    setValueCount((int) take(array));
    for (Bytes value : values) {
      int length = (int) take(array);
      value.clear();
      value.write(array, position, length);
      position += length;
    }
    entry.body().write(array, position, packed.payloadOffset() + packed.payloadLength() - position);
    entry.setKeys(values, (flags & DROPPABLE) != 0, (flags & ONLY_EMPTY_KEYS) != 0);
    return entry;
  }

  @Override
  public Place placeOf(int token) {
    return RelativePlaces.resolve(line, column, rangeStart);
  }

  private void setValueCount(int count) {
    if (count != values.length) {
      values = new Bytes[count];
      Arrays.setAll(values, index -> new Bytes());
    }
  }

  private void put(long number) {
    Varint.append(number, payload);
  }

  private long take(byte[] array) {
    long number = Varint.get(array, position);
    position += Varint.length(number);
    return number;
  }
}
