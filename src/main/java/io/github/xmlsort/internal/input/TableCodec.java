package io.github.xmlsort.internal.input;

import io.github.xmlsort.internal.input.RoundTripTable.ByteSequence;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.io.Utf8;
import io.github.xmlsort.internal.xml.References;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The codec for any stateless encoding, such as Latin-1 or Shift JIS, in which a code means the
 * same wherever it stands. The JDK decodes a code of one or two bytes only the first time that it
 * occurs; after that it is looked up in a table.
 */
final class TableCodec implements Codec {
  private static final int UNKNOWN = -1;
  private static final int ASCII_SIZE = 0x80;

  private final Charset charset;
  private final @Nullable WindowsCodePage page;
  private final RoundTripTable roundTrip;
  private final boolean multiByte;

  /** Runs of ASCII, which are most of any document, need no table. */
  private final boolean copiesAscii;

  // The rest belongs to the thread that decodes.
  private final CharsetDecoder decoder;
  private final CharBuffer decoded = CharBuffer.allocate(ByteSequence.MAX_LENGTH);
  private final int[] byOneByte = unknowns(1 << 8);
  private final int[] byTwoBytes;

  /** The character of the last code, unless that stood for a pair. */
  private int previous = UNKNOWN;

  TableCodec(Charset charset) {
    this.charset = charset;
    this.page = charset instanceof WindowsCodePage windows ? windows : null;
    this.roundTrip = new RoundTripTable(charset);
    this.multiByte = charset.newEncoder().maxBytesPerChar() > 1;
    this.copiesAscii = !multiByte && extendsAscii(charset);
    this.decoder = charset.newDecoder();
    this.byTwoBytes = unknowns(multiByte ? 1 << 16 : 0);
  }

  @Override
  public int decode(byte[] in, int from, int to, Bytes out) throws IOException {
    int at = decodeCached(in, from, to, out);
    while (at < to) {
      int length = decodeWithJdk(in, at, to);
      if (length == 0) {
        break;
      }
      String text = decodedText(ByteSequence.of(in, at, length));
      cache(in, at, length, text);
      out.write(text);
      at = decodeCached(in, at + length, to, out);
    }
    return at;
  }

  private String decodedText(long code) {
    String text = decoded.flip().toString();
    if (page == null) {
      return text;
    }
    long earlier = roundTrip.recordedCodeOf(text.codePointAt(0));
    return earlier == ByteSequence.NONE || earlier == code
        ? text
        : page.disambiguate(earlier, code, text);
  }

  /** Decodes up to the first code that is not in the tables. */
  private int decodeCached(byte[] in, int from, int to, Bytes out) {
    byte[] utf8 = out.reserve(Utf8.MAX_LENGTH * (to - from));
    int written = out.length();
    int last = previous;
    int at = from;
    while (at < to) {
      if (copiesAscii && in[at] >= 0) {
        int count = copyAscii(in, at, to, utf8, written);
        at += count;
        written += count;
        continue;
      }
      int codePoint = byOneByte[in[at] & 0xFF];
      if (codePoint == UNKNOWN) {
        codePoint = multiByte && at + 1 < to ? byTwoBytes[twoBytes(in, at)] : UNKNOWN;
        if (codePoint == UNKNOWN) {
          break;
        }
        at++;
      }
      at++;
      written = Utf8.put(codePoint, utf8, written);
      last = codePoint;
    }
    previous = last;
    out.setLength(written);
    return at;
  }

  /** Decodes one code into {@link #decoded}. Returns its length, or 0 if it is not all there. */
  private int decodeWithJdk(byte[] in, int at, int to) throws IOException {
    if (page != null && page.isAmbiguous(in[at])) {
      int end = WindowsCodePage.wordEnd(in, at, to);
      if (end == to) {
        return 0;
      }
      if (page.onlyFallbackDecodes(in, at, end) && fallBack(in, at, 1)) {
        return 1;
      }
    }
    for (int length = 1; length <= ByteSequence.MAX_LENGTH; length++) {
      if (length > to - at) {
        return 0;
      }
      ByteBuffer code = ByteBuffer.wrap(in, at, length);
      CoderResult result = decoder.reset().decode(code, decoded.clear(), false);
      if (result.isError()) {
        if (fallBack(in, at, length)) {
          return length;
        }
        throw Codec.wrongBytes(charset, in, at, Math.min(code.position() + result.length(), to));
      }
      int count = decoded.position();
      if (count > 0 && !code.hasRemaining() && !Character.isHighSurrogate(decoded.get(count - 1))) {
        return length;
      }
    }
    throw Codec.wrongBytes(charset, in, at, at + ByteSequence.MAX_LENGTH);
  }

  /** Decodes a code that a Windows page lacks into {@link #decoded}, if that can be done. */
  private boolean fallBack(byte[] in, int at, int length) {
    String text = page == null ? null : page.decodeFallback(in, at, length);
    if (text != null) {
      decoded.clear().put(text);
    }
    return text != null;
  }

  private void cache(byte[] in, int at, int length, String text) throws IOException {
    long code = ByteSequence.of(in, at, length);
    int first = text.codePointAt(0);
    boolean replaced = first == 0xFFFD && roundTrip.jdkCode(text) != code;
    if (replaced || !Utf8.isCharacter(first)) {
      throw Codec.wrongBytes(charset, in, at, at + length);
    }
    boolean mayEndPair = multiByte && isMark(first);
    if (mayEndPair && previous != UNKNOWN) {
      roundTrip.recordSeparate(previous, first);
    }
    if (text.length() > Character.charCount(first)) {
      roundTrip.recordPair(first, text.codePointBefore(text.length()), code);
      previous = UNKNOWN;
      return;
    }
    roundTrip.record(first, code);
    previous = first;
    if (mayEndPair || (page != null && page.isAmbiguous(in[at]))) {
      return; // it stays out of the tables, so that its neighbours are checked every time
    }
    if (length == 1) {
      byOneByte[in[at] & 0xFF] = first;
    } else if (length == 2) {
      byTwoBytes[twoBytes(in, at)] = first;
    }
  }

  @Override
  public int encode(byte[] utf8, int from, int to, boolean last, Bytes out) throws IOException {
    int[] ascii = asciiCodes();
    int at = encodeRecorded(utf8, from, to, ascii, out);
    while (isWhole(utf8, at, to)) {
      int length = Utf8.length(utf8[at]);
      int codePoint = Codec.characterAt(utf8, at, length);
      int next = at + length;
      long pair = ByteSequence.NONE;
      if (roundTrip.startsPair(codePoint)) {
        if (isWhole(utf8, next, to)) {
          int second = Codec.characterAt(utf8, next, Utf8.length(utf8[next]));
          pair = roundTrip.codeOfPair(codePoint, second);
        } else if (!last) {
          break;
        }
      }
      if (pair != ByteSequence.NONE) {
        write(pair, out);
        next += Utf8.length(utf8[next]);
      } else {
        writeCharacter(codePoint, out);
      }
      at = encodeRecorded(utf8, next, to, ascii, out);
    }
    return at;
  }

  /** Encodes up to the first character with no recorded code, or that may start a pair. */
  private int encodeRecorded(byte[] utf8, int from, int to, int[] ascii, Bytes out)
      throws IOException {
    byte[] codes = out.reserve(ByteSequence.MAX_LENGTH * (to - from));
    boolean hasPairs = roundTrip.hasPairs();
    int written = out.length();
    int at = from;
    while (at < to) {
      byte first = utf8[at];
      if (first >= 0 && copiesAscii) {
        int count = copyAscii(utf8, at, to, codes, written);
        at += count;
        written += count;
        continue;
      }
      if (first >= 0 && ascii[first] != UNKNOWN) {
        codes[written++] = (byte) ascii[first];
        at++;
        continue;
      }
      int length = Utf8.length(first);
      if (length > to - at) {
        break;
      }
      int codePoint = Codec.characterAt(utf8, at, length);
      long code = roundTrip.recordedCodeOf(codePoint);
      if (code == ByteSequence.NONE || (hasPairs && roundTrip.startsPair(codePoint))) {
        break;
      }
      written = ByteSequence.put(code, codes, written);
      at += length;
    }
    out.setLength(written);
    return at;
  }

  @Override
  public boolean canEncode(int codePoint) {
    return Utf8.isCharacter(codePoint) && roundTrip.codeOf(codePoint) != ByteSequence.NONE;
  }

  /** Returns the single bytes recorded so far for ASCII, which is most of any document. */
  private int[] asciiCodes() {
    int[] ascii = new int[ASCII_SIZE];
    for (int c = 0; c < ASCII_SIZE; c++) {
      long code = roundTrip.recordedCodeOf(c);
      ascii[c] = ByteSequence.length(code) == 1 ? (int) code : UNKNOWN;
    }
    return ascii;
  }

  private void writeCharacter(int codePoint, Bytes out) throws IOException {
    long code = roundTrip.codeOf(codePoint);
    if (code != ByteSequence.NONE) {
      write(code, out);
      return;
    }
    String reference = References.numeric(codePoint);
    for (int i = 0; i < reference.length(); i++) {
      long part = roundTrip.codeOf(reference.charAt(i));
      if (part == ByteSequence.NONE) {
        throw new IOException(charset.name() + " has no way to write the character " + reference);
      }
      write(part, out);
    }
  }

  private static void write(long code, Bytes out) {
    out.setLength(ByteSequence.put(code, out.reserve(ByteSequence.MAX_LENGTH), out.length()));
  }

  /** Copies up to the first byte beyond ASCII, and returns how many came before it. */
  private static int copyAscii(byte[] in, int from, int to, byte[] out, int start) {
    int count = 0;
    for (; count + Long.BYTES <= to - from; count += Long.BYTES) {
      long word = Swar.get(in, from + count);
      Swar.set(out, start + count, word);
      if ((word & Swar.FLAGS) != 0) {
        return count + Swar.first(word & Swar.FLAGS);
      }
    }
    for (; from + count < to && in[from + count] >= 0; count++) {
      out[start + count] = in[from + count];
    }
    return count;
  }

  /** Tells whether a one-byte encoding has each character of ASCII at its own code and no other. */
  private static boolean extendsAscii(Charset charset) {
    byte[] codes = new byte[1 << Byte.SIZE];
    for (int code = 0; code < codes.length; code++) {
      codes[code] = (byte) code;
    }
    String text = new String(codes, charset);
    boolean fits = text.length() == codes.length;
    for (int code = 0; fits && code < codes.length; code++) {
      fits = code < ASCII_SIZE ? text.charAt(code) == code : text.charAt(code) >= ASCII_SIZE;
    }
    return fits;
  }

  private static boolean isWhole(byte[] utf8, int at, int to) {
    return at < to && Utf8.length(utf8[at]) <= to - at;
  }

  private static boolean isMark(int codePoint) {
    int type = Character.getType(codePoint);
    return codePoint > 0xFF
        && (type == Character.NON_SPACING_MARK || type == Character.MODIFIER_SYMBOL);
  }

  private static int twoBytes(byte[] in, int at) {
    return ((in[at] & 0xFF) << 8) | (in[at + 1] & 0xFF);
  }

  private static int[] unknowns(int size) {
    int[] table = new int[size];
    Arrays.fill(table, UNKNOWN);
    return table;
  }
}
