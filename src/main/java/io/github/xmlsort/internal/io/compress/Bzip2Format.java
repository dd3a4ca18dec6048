package io.github.xmlsort.internal.io.compress;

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

  /** Returns the checksum of the block or end that starts at this bit. */
  static int checkAt(byte[] bytes, int start) {
    return (int) Bits.read(bytes, start + MARK_BITS, CHECK_BITS);
  }

  static int combine(int streamCheck, int blockCheck) {
    return Integer.rotateLeft(streamCheck, 1) ^ blockCheck;
  }
}
