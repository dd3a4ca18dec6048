package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.bytes.Bytes;

/**
 * A first-in first-out queue of entries, outside any budget, for a producer that adds a few at a
 * time. Add entries only while there is no current one, since that may replace the array.
 */
public final class EntryQueue implements Entries {
  private final Bytes bytes = new Bytes();
  private int keyOffset;
  private int keyLength;
  private int payloadLength;

  public void add(Bytes key, Bytes payload) {
    long size = (long) EntryFormat.HEADER + key.length() + payload.length();
    byte[] array = bytes.reserve((int) Math.min(size, Integer.MAX_VALUE));
    bytes.setLength(EntryFormat.put(key, payload, array, bytes.length()));
  }

  /** After it has returned false, more entries may be added and read. */
  @Override
  public boolean next() {
    int start = payloadOffset() + payloadLength;
    if (start == bytes.length()) {
      bytes.clear();
      keyOffset = 0;
      keyLength = 0;
      payloadLength = 0;
      return false;
    }
    keyOffset = start + EntryFormat.HEADER;
    keyLength = EntryFormat.keyLength(bytes.array(), start);
    payloadLength = EntryFormat.payloadLength(bytes.array(), start);
    return true;
  }

  @Override
  public byte[] array() {
    return bytes.array();
  }

  @Override
  public int keyOffset() {
    return keyOffset;
  }

  @Override
  public int keyLength() {
    return keyLength;
  }

  @Override
  public int payloadOffset() {
    return keyOffset + keyLength;
  }

  @Override
  public int payloadLength() {
    return payloadLength;
  }
}
