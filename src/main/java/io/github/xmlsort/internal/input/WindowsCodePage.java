package io.github.xmlsort.internal.input;

import io.github.xmlsort.internal.input.RoundTripTable.ByteSequence;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import org.jspecify.annotations.Nullable;

/**
 * A Windows code page whose name means another encoding to the JDK. To Windows, {@code cp949} is
 * its Korean page; to the JDK it is IBM's page 949. Documents of both kinds exist, so a code is
 * decoded as Windows has it, and if Windows lacks it, by the JDK's encoding of that name, the
 * <i>fallback</i>.
 */
final class WindowsCodePage extends Charset {
  /** How far to look for the end of a word that Windows and the fallback split differently. */
  private static final int MAX_WORD = 1024;

  /** In all of these pages, no smaller byte is part of a longer code. */
  private static final int FIRST_TRAIL_BYTE = 0x40;

  /** Plane 16 is for private use, and has room for every code of two bytes. */
  private static final int PRIVATE_USE_START = 0x100000;

  private final Charset windows;
  private final Charset fallback;

  private WindowsCodePage(String name, Charset windows, Charset fallback) {
    super(name, null);
    this.windows = windows;
    this.fallback = fallback;
  }

  /** A trimmed Java runtime may have only one of the two, which then serves alone. */
  static Charset of(String name, String windows, String fallback) {
    if (!isSupported(windows) || !isSupported(fallback)) {
      return forName(isSupported(windows) ? windows : fallback);
    }
    return new WindowsCodePage(name, forName(windows), forName(fallback));
  }

  @Override
  public boolean contains(Charset other) {
    return equals(other) || windows.contains(other);
  }

  @Override
  public CharsetDecoder newDecoder() {
    return windows.newDecoder();
  }

  @Override
  public CharsetEncoder newEncoder() {
    return windows.newEncoder();
  }

  /** Returns the text of a code that Windows lacks, or null if the fallback lacks it too. */
  @Nullable String decodeFallback(byte[] in, int at, int length) {
    return decode(fallback, in, at, length);
  }

  /**
   * Windows decodes a few pairs of codes to the same character, where the fallback has two. If a
   * document has both codes, the later one becomes a private-use character, so that each is written
   * back as it was. For any other two codes this returns {@code text}, and {@link RoundTripTable}
   * refuses the document.
   */
  String disambiguate(long earlier, long code, String text) {
    String first = fallbackText(earlier);
    String second = fallbackText(code);
    return first == null || second == null || first.equals(second)
        ? text
        : Character.toString(PRIVATE_USE_START + (char) code);
  }

  private @Nullable String fallbackText(long code) {
    byte[] bytes = new byte[ByteSequence.MAX_LENGTH];
    return decode(fallback, bytes, 0, ByteSequence.put(code, bytes, 0));
  }

  /** Tells whether the byte is a whole code to the fallback, and starts a longer one to Windows. */
  boolean isAmbiguous(byte first) {
    byte[] alone = {first};
    CharBuffer text = CharBuffer.allocate(1);
    return decode(fallback, alone, 0, 1) != null
        && windows.newDecoder().decode(ByteBuffer.wrap(alone), text, false).isUnderflow()
        && text.position() == 0;
  }

  /** Returns where the word that starts here ends, which is {@code to} if more of it may follow. */
  static int wordEnd(byte[] in, int from, int to) {
    int at = from;
    while (at < to && at - from < MAX_WORD && (in[at] & 0xFF) >= FIRST_TRAIL_BYTE) {
      at++;
    }
    return at;
  }

  boolean onlyFallbackDecodes(byte[] in, int from, int to) {
    return to - from < MAX_WORD
        && decode(windows, in, from, to - from) == null
        && decode(fallback, in, from, to - from) != null;
  }

  private static @Nullable String decode(Charset charset, byte[] in, int at, int length) {
    CharBuffer text = CharBuffer.allocate(length);
    boolean wrong =
        charset.newDecoder().decode(ByteBuffer.wrap(in, at, length), text, true).isError();
    return wrong ? null : text.flip().toString();
  }
}
