package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.Bytes;

/**
 * The frame of a bzip2 stream: a header, blocks, and an end. Blocks and the end start with a mark
 * and a checksum, at any bit. The checksum of the end combines those of the blocks.
 */
final class Bzip2Format {
  static final long BLOCK_MARK = 0x314159265359L;
  static final long END_MARK = 0x177245385090L;
  static final int MARK_BITS = 48;
  static final int CHECK_BITS = 32;
  static final int HEADER_BITS = 32;

  /** "BZh9", which allows blocks of any size. */
  private static final int HEADER = 0x425A6839;

  private Bzip2Format() {}

  static Bits newStream() {
    Bits stream = new Bits();
    stream.write(HEADER, HEADER_BITS);
    return stream;
  }

  static void endStream(Bits stream, int check) {
    stream.write(END_MARK, MARK_BITS);
    stream.write(check, CHECK_BITS);
    stream.padToByte();
  }

  /**
   * Tells whether a header may have this byte at this index: "BZh", then a block size from 1 to 9.
   */
  static boolean isHeaderByte(byte value, int index) {
    return index < 3 ? value == "BZh".charAt(index) : value >= '1' && value <= '9';
  }

  /** Returns the checksum of the block or end that starts at this bit. */
  static int checkAt(byte[] bytes, int start) {
    return (int) Bits.read(bytes, start + MARK_BITS, CHECK_BITS);
  }

  static int combine(int streamCheck, int blockCheck) {
    return Integer.rotateLeft(streamCheck, 1) ^ blockCheck;
  }

  /**
   * A growing sequence of bits, with the highest bit of each byte first. A bzip2 block may start at
   * any bit, so blocks cannot be joined by copying bytes.
   */
  static final class Bits {
    private final Bytes whole = new Bytes();

    /** Its lowest {@link #spare} bits do not fill a byte yet. */
    private long pending;

    private int spare;

    /** Returns up to 56 bits, starting at the bit {@code from}. */
    static long read(byte[] bytes, int from, int count) {
      int end = from + count;
      long value = 0;
      for (int i = from / 8; i < (end + 7) / 8; i++) {
        value = (value << 8) | (bytes[i] & 0xFF);
      }
      return (value >>> (-end & 7)) & ((1L << count) - 1);
    }

    /** Appends the lowest bits of a number, up to 56. */
    void write(long value, int count) {
      pending = (pending << count) | (value & ((1L << count) - 1));
      for (spare += count; spare >= 8; spare -= 8) {
        whole.write((int) (pending >>> (spare - 8)));
      }
    }

    /** Appends the bits {@code [from, to)}. */
    void copy(byte[] bytes, int from, int to) {
      for (int at = from; at < to; at += 48) {
        int count = Math.min(48, to - at);
        write(read(bytes, at, count), count);
      }
    }

    void padToByte() {
      write(0, -spare & 7);
    }

    /** Returns the complete bytes, which the caller may clear. */
    Bytes wholeBytes() {
      return whole;
    }
  }
}
