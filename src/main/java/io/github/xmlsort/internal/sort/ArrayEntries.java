package io.github.xmlsort.internal.sort;

/**
 * The base of the cursors whose entries lie in byte arrays, with each payload right after its key.
 */
abstract class ArrayEntries implements Entries {
  byte[] array = Memory.NO_BYTES;
  int keyOffset;
  int keyLength;
  int payloadLength;

  /** Makes this the current entry. */
  final void show(byte[] bytes, int keyAt, int keyBytes, int payloadBytes) {
    array = bytes;
    keyOffset = keyAt;
    keyLength = keyBytes;
    payloadLength = payloadBytes;
  }

  /** As {@link #show}, for an entry in {@link EntryFormat}. Returns where it ends. */
  final int showPacked(byte[] bytes, int at) {
    show(
        bytes,
        at + EntryFormat.HEADER,
        EntryFormat.keyLength(bytes, at),
        EntryFormat.payloadLength(bytes, at));
    return keyOffset + keyLength + payloadLength;
  }

  @Override
  public final byte[] array() {
    return array;
  }

  @Override
  public final int keyOffset() {
    return keyOffset;
  }

  @Override
  public final int keyLength() {
    return keyLength;
  }

  @Override
  public final int payloadOffset() {
    return keyOffset + keyLength;
  }

  @Override
  public final int payloadLength() {
    return payloadLength;
  }
}
