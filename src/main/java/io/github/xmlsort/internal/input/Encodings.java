package io.github.xmlsort.internal.input;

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
}
