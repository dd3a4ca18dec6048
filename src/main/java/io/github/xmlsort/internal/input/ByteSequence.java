package io.github.xmlsort.internal.input;

/**
 * The bytes that encode one character, called its <i>code</i> in this package. They are packed into
 * a long, so that tables need no objects: the first byte lowest, and their number in the top byte.
 */
final class ByteSequence {
  static final long NONE = 0;

  /** CESU-8 takes six bytes for some characters; no other encoding takes more than four. */
  static final int MAX_LENGTH = 6;

  private static final int LENGTH_SHIFT = 56;

  private ByteSequence() {}

  static long of(byte[] bytes, int from, int length) {
    long code = (long) length << LENGTH_SHIFT;
    for (int i = 0; i < length; i++) {
      code |= (bytes[from + i] & 0xFFL) << (8 * i);
    }
    return code;
  }

  static int length(long code) {
    return (int) (code >>> LENGTH_SHIFT);
  }

  /** Stores the bytes at {@code at}, and returns the index after them. */
  static int put(long code, byte[] into, int at) {
    int length = length(code);
    for (int i = 0; i < length; i++) {
      into[at + i] = (byte) (code >> (8 * i));
    }
    return at + length;
  }

  static String hex(long code) {
    byte[] bytes = new byte[MAX_LENGTH];
    return Codec.hex(bytes, 0, put(code, bytes, 0));
  }
}
