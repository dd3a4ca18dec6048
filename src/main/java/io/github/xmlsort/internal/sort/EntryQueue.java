package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.Bytes;

/**
 * A first-in first-out queue of entries, outside any budget, for a producer that adds a few at a
 * time. Add entries only while there is no current one, since that may replace the array.
 */
public final class EntryQueue extends ArrayEntries {
  private final Bytes bytes = new Bytes();
  private int position;

  public void add(Bytes key, Bytes payload) {
    long size = (long) EntryFormat.HEADER + key.length() + payload.length();
    byte[] array = bytes.reserve((int) Math.min(size, Integer.MAX_VALUE));
    bytes.setLength(EntryFormat.put(key, payload, array, bytes.length()));
  }

  /** Adds a copy of the current entry of a cursor, with its key or without. */
  public void add(Entries entry, boolean withKey) {
    int keyLength = withKey ? entry.keyLength() : 0;
    EntryFormat.putHeader(
        bytes.reserve(EntryFormat.HEADER), bytes.length(), keyLength, entry.payloadLength());
    bytes.setLength(bytes.length() + EntryFormat.HEADER);
    bytes.write(entry.array(), entry.keyOffset(), keyLength);
    bytes.write(entry.array(), entry.payloadOffset(), entry.payloadLength());
  }

  /** Returns its entries as they lie in memory. Those of another queue may be appended there. */
  public Bytes packed() {
    return bytes;
  }

  /** Returns the memory that its entries take. */
  public int bytes() {
    return bytes.length();
  }

  /** After it has returned false, more entries may be added and read. */
  @Override
  public boolean next() {
    if (position == bytes.length()) {
      clear();
      return false;
    }
    position = showPacked(bytes.array(), position);
    return true;
  }

  public void clear() {
    bytes.clear();
    position = 0;
    show(Memory.NO_BYTES, 0, 0, 0);
  }
}
