package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.bytes.Swar;

/** The records that one tape has completed, each a key and a payload, until they are merged. */
final class RecordQueue {
  /** The two lengths, in one word. */
  private static final int HEADER = Long.BYTES;

  private final Bytes bytes = new Bytes();
  private int keyOffset;
  private int keyLength;
  private int payloadLength;

  void add(Bytes key, Bytes payload) {
    long lengths = (long) key.length() << Integer.SIZE | payload.length();
    Swar.set(bytes.reserve(HEADER), bytes.length(), lengths);
    bytes.setLength(bytes.length() + HEADER);
    bytes.write(key);
    bytes.write(payload);
  }

  /** Moves to the next record. If there is none, it starts afresh and returns false. */
  boolean next() {
    int start = keyOffset + keyLength + payloadLength;
    if (start == bytes.length()) {
      bytes.clear();
      keyOffset = 0;
      keyLength = 0;
      payloadLength = 0;
      return false;
    }
    long lengths = Swar.get(bytes.array(), start);
    keyOffset = start + HEADER;
    keyLength = (int) (lengths >>> Integer.SIZE);
    payloadLength = (int) lengths;
    return true;
  }

  byte[] array() {
    return bytes.array();
  }

  /** The payload follows the key. */
  int keyOffset() {
    return keyOffset;
  }

  int keyLength() {
    return keyLength;
  }

  int payloadLength() {
    return payloadLength;
  }
}
