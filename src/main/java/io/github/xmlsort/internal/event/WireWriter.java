package io.github.xmlsort.internal.event;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.io.Utf8;
import io.github.xmlsort.internal.io.Varint;
import org.jspecify.annotations.Nullable;

/**
 * Writes the numbers and texts that stored events are made of. They are grouped in <i>frames</i>,
 * each of which starts with its length. Text is UTF-8, except that a lone surrogate is kept, since
 * a parser may split a surrogate pair between two events.
 */
final class WireWriter {
  /** A frame's first byte is its length or this, which says that four bytes of length follow. */
  static final int LONG_FRAME = 0xFF;

  private final Bytes out;

  WireWriter(Bytes out) {
    this.out = out;
  }

  /** Returns what {@link #endFrame} needs. Frames may be nested. */
  int beginFrame() {
    return beginFrame(0, 0);
  }

  /** Begins a frame with up to seven bytes, the lowest first. */
  int beginFrame(long content, int length) {
    int start = out.length() + 1;
    Swar.set(out.reserve(Long.BYTES), start - 1, content << Byte.SIZE);
    out.setLength(start + length);
    return start;
  }

  void endFrame(int start) {
    int length = out.length() - start;
    if (length < LONG_FRAME) {
      out.array()[start - 1] = (byte) length;
    } else {
      endLongFrame(start, length);
    }
  }

  private void endLongFrame(int start, int length) {
    byte[] bytes = out.reserve(Integer.BYTES);
    System.arraycopy(bytes, start, bytes, start + Integer.BYTES, length);
    bytes[start - 1] = (byte) LONG_FRAME;
    for (int i = 0; i < Integer.BYTES; i++) {
      bytes[start + i] = (byte) (length >>> (Byte.SIZE * i));
    }
    out.setLength(start + Integer.BYTES + length);
  }

  /** Takes four bytes, which is quicker than {@link #number} for one that is often large. */
  void wholeInt(int number) {
    Swar.set(out.reserve(Long.BYTES), out.length(), number);
    out.setLength(out.length() + Integer.BYTES);
  }

  /** Writes the number as an unsigned {@link Varint}, so a negative one takes five bytes. */
  void number(int number) {
    if (Varint.fitsOneByte(number)) {
      out.write(number);
    } else {
      Varint.append(Integer.toUnsignedLong(number), out);
    }
  }

  /** Writes text that reaches to the end of its frame. */
  void text(char[] chars, int start, int length) {
    Utf8.encode(chars, start, length, out);
  }

  void string(@Nullable String text) {
    number(text == null ? 0 : 1);
    if (text != null) {
      presentString(text);
    }
  }

  /** Writes a frame with the text. */
  void presentString(String text) {
    int frame = beginFrame();
    text(text.toCharArray(), 0, text.length());
    endFrame(frame);
  }

  void bytes(byte[] bytes) {
    int frame = beginFrame();
    out.write(bytes, 0, bytes.length);
    endFrame(frame);
  }
}
