package io.github.xmlsort.internal.event;

import io.github.xmlsort.internal.io.Utf8;
import io.github.xmlsort.internal.io.Varint;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link WireWriter} wrote. */
final class WireReader {
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final byte FIRST_OF_SURROGATE = (byte) 0xED;
  private static final int FIRST_CAPACITY = 256;

  /** A buffer larger than this served one unusual text, and is not kept for the next. */
  private static final int KEPT_CAPACITY = 1 << 20;

  private byte[] bytes = {};
  private int at;
  private char[] chars = new char[FIRST_CAPACITY];

  void moveTo(byte[] array, int position) {
    bytes = array;
    at = position;
  }

  byte[] array() {
    return bytes;
  }

  int position() {
    return at;
  }

  /** Tells whether a whole frame stands between here and the limit. */
  boolean hasFrame(int limit) {
    if (at == limit) {
      return false;
    }
    int length = bytes[at] & 0xFF;
    if (length != WireWriter.LONG_FRAME) {
      return length < limit - at;
    }
    return Integer.BYTES < limit - at && intAt(at + 1) < limit - at - Integer.BYTES;
  }

  /** Moves into a frame, and returns where it ends. */
  int enterFrame() {
    int length = bytes[at++] & 0xFF;
    if (length == WireWriter.LONG_FRAME) {
      length = nextInt();
    }
    return at + length;
  }

  /** Passes a frame, and returns where its content starts. */
  int skipFrame() {
    return skipTo(enterFrame());
  }

  /** Moves on to this place, and returns where it was. */
  int skipTo(int end) {
    int start = at;
    at = end;
    return start;
  }

  int peekByte() {
    return bytes[at];
  }

  int nextByte() {
    return bytes[at++];
  }

  int nextInt() {
    at += Integer.BYTES;
    return intAt(at - Integer.BYTES);
  }

  int number() {
    return Varint.isLast(bytes[at]) ? bytes[at++] : longNumber();
  }

  private int longNumber() {
    long number = Varint.get(bytes, at);
    at += Varint.length(number);
    return (int) number;
  }

  @Nullable String string() {
    return number() == 0 ? null : presentString();
  }

  String presentString() {
    int length = decode(enterFrame());
    return new String(chars, 0, length);
  }

  /** Gives the event the text up to {@code end}, which is valid until more is read. */
  void text(int end, Event event) {
    int length = decode(end);
    event.setText(chars, 0, length);
  }

  private int intAt(int start) {
    return (int) INTS.get(bytes, start);
  }

  private int decode(int end) {
    if (chars.length < end - at || chars.length > KEPT_CAPACITY) {
      chars = new char[Math.max(end - at, FIRST_CAPACITY)];
    }
    byte[] source = bytes;
    char[] target = chars;
    int start = at;
    int count = 0;
    for (; count < end - start && source[start + count] >= 0; count++) {
      target[count] = (char) source[start + count];
    }
    at = end;
    return count == end - start ? count : decodeRest(start + count, end, count);
  }

  /** Stands apart so that the loop for ASCII stays small enough to be inlined. */
  private int decodeRest(int start, int end, int done) {
    int count = done;
    for (int next = start; next < end; next += Utf8.length(bytes[next])) {
      if (bytes[next] >= 0) {
        chars[count++] = (char) bytes[next];
      } else {
        count += Character.toChars(wideAt(bytes, next), chars, count);
      }
    }
    return count;
  }

  /** Returns the half of a surrogate pair that starts here, or else some other character. */
  static char surrogateAt(byte[] source, int start) {
    return source[start] == FIRST_OF_SURROGATE ? (char) wideAt(source, start) : 0;
  }

  /** Unlike {@link Utf8#decodeWide}, checks nothing and so lets a lone surrogate pass. */
  private static int wideAt(byte[] source, int start) {
    int length = Utf8.length(source[start]);
    int value = source[start] & (0x7F >> length);
    for (int i = 1; i < length; i++) {
      value = value << 6 | (source[start + i] & 0x3F);
    }
    return value;
  }
}
