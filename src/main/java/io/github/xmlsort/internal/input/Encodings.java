package io.github.xmlsort.internal.input;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Utf8;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The names of encodings, and which of them can be kept byte for byte. */
public final class Encodings {
  private Encodings() {}

  /** Returns the encoding with this name in the JDK or in common XML use, or null. */
  public static @Nullable Charset named(String name) {
    try {
      return switch (name.toUpperCase(Locale.ROOT)) {
        case "CP874", "874" -> WindowsCodePage.of("windows-874", "x-windows-874", "x-IBM874");
        case "CP932", "932" -> WindowsCodePage.of("windows-31j", "windows-31j", "x-IBM942C");
        case "CP936", "936", "WINDOWS-936", "GBK", "X-GBK" ->
            WindowsCodePage.of("GBK", "x-mswin-936", "GBK");
        case "CP949", "949" -> WindowsCodePage.of("windows-949", "x-windows-949", "x-IBM949");
        case "KS_C_5601-1987",
            "KS_C_5601-1989",
            "KSC5601-1987",
            "KSC5601_1987",
            "KSC5601",
            "KSC_5601" ->
            WindowsCodePage.of("windows-949", "x-windows-949", "EUC-KR");
        case "CP950", "950" -> WindowsCodePage.of("windows-950", "x-windows-950", "x-IBM950");
        default -> Charset.forName(jdkName(name));
      };
    } catch (IllegalArgumentException unknownOrMalformed) {
      return null;
    }
  }

  private static String jdkName(String name) {
    return switch (name.toUpperCase(Locale.ROOT)) {
      // The JDK takes the first of these for big-endian, where XML leaves the order open.
      case "ISO-10646-UCS-2", "UCS-2", "UCS2", "CSUNICODE" -> "UTF-16";
      case "ISO-10646-UCS-4", "UCS-4", "UCS4", "CSUCS4" -> "UTF-32";
      case "UCS-2LE", "UTF16LE" -> "UTF-16LE";
      case "UCS-2BE", "UTF16BE" -> "UTF-16BE";
      case "UCS-4LE" -> "UTF-32LE";
      case "UCS-4BE" -> "UTF-32BE";
      case "LATIN-1" -> "ISO-8859-1";
      case "ISO-8859-8-I" -> "ISO-8859-8";
      case "MACINTOSH", "MAC", "X-MAC-ROMAN" -> "x-MacRoman";
      case "X-MAC-CYRILLIC" -> "x-MacCyrillic";
      case "UHC" -> "x-windows-949";
      case "CP1361" -> "x-Johab";
      case "CP65001" -> "UTF-8";
      default -> name;
    };
  }

  /** Returns the bytes in a code unit: 2 for the forms of UTF-16, 4 for UTF-32, otherwise 1. */
  static int unitSize(Charset charset) {
    String name = charset.name();
    return name.contains("UTF-16") ? 2 : name.contains("UTF-32") ? 4 : 1;
  }

  static boolean isLittleEndian(Charset wide) {
    return wide.name().contains("LE");
  }

  /** Whether this is UTF-16 or UTF-32 with no byte order in its name. */
  static boolean leavesOrderOpen(Charset charset) {
    return charset.name().equals("UTF-16") || charset.name().equals("UTF-32");
  }

  /** Returns a codec for one document in an encoding other than UTF-8, or refuses the encoding. */
  static Codec newCodec(Charset charset) throws IOException {
    if (unitSize(charset) > 1) {
      return new WideCodec(charset);
    }
    if (!charset.canEncode()) {
      throw refusal(charset, "Java can read it but not write it");
    }
    if (!charset.newEncoder().canEncode("<>")) {
      throw refusal(charset, "it lacks the characters of XML markup");
    }
    if (isStateful(charset)) {
      throw refusal(charset, "its bytes depend on what comes before them, so records cannot move");
    }
    return new TableCodec(charset);
  }

  /** ISO 2022 and mixed EBCDIC switch state with the byte "shift out"; ISCII is known by name. */
  private static boolean isStateful(Charset charset) {
    return new String(new byte[] {0x0E}, charset).isEmpty()
        || charset.name().contains("2022")
        || charset.name().equals("x-ISCII91");
  }

  private static IOException refusal(Charset charset, String why) {
    return new IOException(
        "the encoding "
            + charset.name()
            + " is not supported: "
            + why
            + "; convert the file to UTF-8 first");
  }

  /**
   * UTF-16 and UTF-32 in one byte order. The mark is a character like any other here, whereas the
   * JDK's UTF-32 decoders drop it, and let surrogates through.
   */
  private static final class WideCodec implements Codec {
    private final Charset charset;
    private final int unitSize;

    /**
     * The index of the low byte in a pair, and of the low half in UTF-32: 0 if little-endian, else
     * 1.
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
}
