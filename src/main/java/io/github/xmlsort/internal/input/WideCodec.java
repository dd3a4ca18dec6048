package io.github.xmlsort.internal.input;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Utf8;
import java.io.IOException;
import java.nio.charset.Charset;

/**
 * UTF-16 and UTF-32 in one byte order. The mark is a character like any other here, whereas the
 * JDK's UTF-32 decoders drop it, and let surrogates through.
 */
final class WideCodec implements Codec {
  private final Charset charset;
  private final int unitSize;

  /**
   * The index of the low byte in a pair, and of the low half in UTF-32: 0 if little-endian, else 1.
   */
  private final int low;

  WideCodec(Charset charset) {
    this.charset = charset;
    this.unitSize = Encodings.unitSize(charset);
    this.low = Encodings.isLittleEndian(charset) ? 0 : 1;
  }

  @Override
  public int decode(byte[] in, int from, int to, Bytes out) throws IOException {
    byte[] utf8 = out.reserve(2 * (to - from));
    int written = out.length();
    int at = from;
    while (to - at >= unitSize) {
      int codePoint = unitSize == 2 ? get16(in, at) : get32(in, at);
      int size = unitSize;
      if (!Utf8.isCharacter(codePoint)) {
        boolean firstOfPair = unitSize == 2 && Character.isHighSurrogate((char) codePoint);
        if (firstOfPair && to - at < 4) {
          break;
        }
        if (!firstOfPair || !Character.isLowSurrogate((char) get16(in, at + 2))) {
          out.setLength(written);
          throw Codec.wrongBytes(charset, in, at, at + unitSize);
        }
        codePoint = Character.toCodePoint((char) codePoint, (char) get16(in, at + 2));
        size = 4;
      }
      written = Utf8.put(codePoint, utf8, written);
      at += size;
    }
    out.setLength(written);
    return at;
  }

  @Override
  public int encode(byte[] utf8, int from, int to, boolean last, Bytes out) throws IOException {
    byte[] units = out.reserve(unitSize * (to - from));
    int written = out.length();
    int at = from;
    while (at < to) {
      int length = Utf8.length(utf8[at]);
      if (length > to - at) {
        break;
      }
      written = put(Codec.characterAt(utf8, at, length), units, written);
      at += length;
    }
    out.setLength(written);
    return at;
  }

  @Override
  public boolean canEncode(int codePoint) {
    return Utf8.isCharacter(codePoint);
  }

  private int put(int codePoint, byte[] units, int at) {
    if (unitSize == 4) {
      put16(codePoint, units, at + 2 * low);
      put16(codePoint >> 16, units, at + 2 - 2 * low);
      return at + 4;
    }
    if (Character.isBmpCodePoint(codePoint)) {
      put16(codePoint, units, at);
      return at + 2;
    }
    put16(Character.highSurrogate(codePoint), units, at);
    put16(Character.lowSurrogate(codePoint), units, at + 2);
    return at + 4;
  }

  private int get16(byte[] in, int at) {
    return (in[at + low] & 0xFF) | ((in[at + 1 - low] & 0xFF) << 8);
  }

  private int get32(byte[] in, int at) {
    return get16(in, at + 2 * low) | (get16(in, at + 2 - 2 * low) << 16);
  }

  private void put16(int value, byte[] units, int at) {
    units[at + low] = (byte) value;
    units[at + 1 - low] = (byte) (value >> 8);
  }
}
