package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The layout of an entry, both in memory and on disk: the length of the key and that of the
 * payload, four bytes each, then the key, then the payload.
 */
final class EntryFormat {
  static final int HEADER = 8;

  /** How many bytes of a key a {@link #prefix} holds. */
  static final int PREFIX_BYTES = 7;

  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private EntryFormat() {}

  /** Writes a whole entry, and returns where it ends. */
  static int put(Bytes key, Bytes payload, byte[] into, int at) {
    putHeader(into, at, key.length(), payload.length());
    int payloadAt = at + HEADER + key.length();
    Swar.append(key.array(), 0, into, at + HEADER, key.length());
    System.arraycopy(payload.array(), 0, into, payloadAt, payload.length());
    return payloadAt + payload.length();
  }

  static void putHeader(byte[] array, int at, int keyLength, int payloadLength) {
    LONG.set(array, at, (long) keyLength << 32 | payloadLength);
  }

  static int keyLength(byte[] array, int at) {
    return (int) (longAt(array, at) >>> 32);
  }

  static int payloadLength(byte[] array, int at) {
    return (int) longAt(array, at);
  }

  /** Returns the length of the entry whose header is at this place, with that header. */
  static int size(byte[] array, int at) {
    long header = longAt(array, at);
    return HEADER + (int) (header >>> 32) + (int) header;
  }

  /**
   * Returns a number whose unsigned order is that of the keys, as far as their first seven bytes
   * tell: those bytes, padded with zeros, and then the length, counted up to eight.
   */
  static long prefix(byte[] array, int offset, int length) {
    if (length > PREFIX_BYTES) {
      return (longAt(array, offset) & ~0xFFL) | Long.BYTES;
    }
    if (offset <= array.length - Long.BYTES) {
      return (longAt(array, offset) & ~(-1L >>> (Byte.SIZE * length))) | length;
    }
    long prefix = length;
    for (int i = 0; i < length; i++) {
      prefix |= (array[offset + i] & 0xFFL) << (Byte.SIZE * (PREFIX_BYTES - i));
    }
    return prefix;
  }

  /** Unsigned less-than, in one branch where {@link Long#compareUnsigned} takes two. */
  static boolean before(long prefix, long other) {
    return prefix + Long.MIN_VALUE < other + Long.MIN_VALUE;
  }

  /** Whether the key goes on after this prefix. If not, keys with equal prefixes are equal. */
  static boolean continues(long prefix) {
    return (prefix & Long.BYTES) != 0;
  }

  private static long longAt(byte[] array, int at) {
    return (long) LONG.get(array, at);
  }
}
