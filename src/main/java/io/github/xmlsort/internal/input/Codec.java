package io.github.xmlsort.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Failure;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.io.Utf8;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.HexFormat;

/**
 * Converts one document from its own encoding to UTF-8 and back. One thread may decode while
 * another encodes.
 *
 * <p>Both directions append to {@code out} and return the index of the first byte that they did not
 * consume. That byte starts an incomplete character, and must be passed again in the next call.
 */
interface Codec {
  /** Throws at the first wrong bytes, with everything before them in {@code out}. */
  int decode(byte[] in, int from, int to, Bytes out) throws IOException;

  /** With {@code last}, no more text follows, so no whole character is left for later. */
  int encode(byte[] utf8, int from, int to, boolean last, Bytes out) throws IOException;

  boolean canEncode(int codePoint);

  static IOException wrongBytes(Charset charset, byte[] in, int from, int to) {
    String hex = hex(in, from, to);
    String subject = to - from == 1 ? "the byte " + hex + " is" : "the bytes " + hex + " are";
    return new Failure(
        subject + " not valid in " + charset.name(),
        Hint.of("; if the file has another encoding, name it with ", Term.ENCODING)
            .orElse("; if the file has another encoding, declare that one"));
  }

  static String hex(byte[] bytes, int from, int to) {
    return HexFormat.ofDelimiter(" ").withPrefix("0x").withUpperCase().formatHex(bytes, from, to);
  }

  /** Returns the character of {@code length} bytes at {@code at}, which a codec is to encode. */
  static int characterAt(byte[] utf8, int at, int length) throws IOException {
    int codePoint = length == 1 ? utf8[at] : Utf8.decodeWide(utf8, at);
    if (codePoint < 0) {
      throw wrongBytes(UTF_8, utf8, at, at + length);
    }
    return codePoint;
  }
}
