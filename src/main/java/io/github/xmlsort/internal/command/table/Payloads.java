package io.github.xmlsort.internal.command.table;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.sort.Entries;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Packs numbers into the payloads of the external sort, and takes them out again. */
public final class Payloads {
  private Payloads() {}

  /** Returns the payload of the current entry, for reading. */
  public static ByteBuffer of(Entries entries) {
    return ByteBuffer.wrap(entries.array(), entries.payloadOffset(), entries.payloadLength());
  }

  public static void writeInt(int value, Bytes out) {
    for (int shift = Integer.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
      out.write(value >> shift);
    }
  }

  /** The length and the scale fit two bytes each, since a number is within a double's range. */
  public static void writeNumber(@Nullable BigDecimal number, Bytes out) {
    if (number == null) {
      writeInt(0, out);
      return;
    }
    byte[] digits = number.unscaledValue().toByteArray();
    writeInt(digits.length << Short.SIZE | (number.scale() & 0xFFFF), out);
    out.write(digits, 0, digits.length);
  }

  public static @Nullable BigDecimal readNumber(ByteBuffer in) {
    int length = in.getShort();
    int scale = in.getShort();
    byte[] digits = new byte[length];
    in.get(digits);
    return length == 0 ? null : new BigDecimal(new BigInteger(digits), scale);
  }

  /** Appends the next {@code length} bytes. */
  public static void transfer(ByteBuffer in, int length, Bytes out) {
    in.get(out.reserve(length), out.length(), length);
    out.setLength(out.length() + length);
  }
}
