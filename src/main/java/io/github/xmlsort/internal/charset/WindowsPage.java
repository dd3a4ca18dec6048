package io.github.xmlsort.internal.charset;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import org.jspecify.annotations.Nullable;

/**
 * A Windows code page under a name, such as {@code cp949}, that the JDK gives to a <i>namesake</i>:
 * IBM's page of that number, or a national standard. Java programs write the namesake under that
 * name, so a code that Windows lacks is read as the namesake has it.
 */
final class WindowsPage extends Charset {
  /** How far to look for the end of a word that the two divide into codes differently. */
  private static final int MAX_WORD = 1024;

  /** In all of these pages, no smaller byte is part of a longer code. */
  private static final int FIRST_TRAIL_BYTE = 0x40;

  /** Plane 16 is for private use, and has room for every code of two bytes. */
  private static final int STAND_INS = 0x100000;

  private final Charset windows;
  private final Charset namesake;

  private WindowsPage(String name, Charset windows, Charset namesake) {
    super(name, null);
    this.windows = windows;
    this.namesake = namesake;
  }

  /** A trimmed Java runtime may have only one of the two, which then serves alone. */
  static Charset of(String name, String windows, String namesake) {
    if (!isSupported(windows) || !isSupported(namesake)) {
      return forName(isSupported(windows) ? windows : namesake);
    }
    return new WindowsPage(name, forName(windows), forName(namesake));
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

  /** Returns the text of a code that Windows lacks, or null if the namesake lacks it too. */
  @Nullable String fallback(byte[] in, int at, int length) {
    return read(namesake, in, at, length);
  }

  /**
   * A few codes are two characters to the namesake and one to Windows. In a document that has both,
   * the later gets a private character, so that each is written back as it was. Returns {@code
   * text} for any other pair, which is then refused as two spellings.
   */
  String tellApart(long earlier, long code, String text) {
    String first = namesakeText(earlier);
    String second = namesakeText(code);
    return first == null || second == null || first.equals(second)
        ? text
        : Character.toString(STAND_INS + (char) code);
  }

  private @Nullable String namesakeText(long code) {
    byte[] bytes = new byte[Code.MAX_LENGTH];
    return read(namesake, bytes, 0, Code.put(code, bytes, 0));
  }

  /** Tells whether the byte is a whole code to the namesake, and starts a longer one to Windows. */
  boolean isAmbiguous(byte first) {
    byte[] alone = {first};
    CharBuffer text = CharBuffer.allocate(1);
    return read(namesake, alone, 0, 1) != null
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

  boolean onlyNamesakeReads(byte[] in, int from, int to) {
    return to - from < MAX_WORD
        && read(windows, in, from, to - from) == null
        && read(namesake, in, from, to - from) != null;
  }

  private static @Nullable String read(Charset charset, byte[] in, int at, int length) {
    CharBuffer text = CharBuffer.allocate(length);
    boolean wrong =
        charset.newDecoder().decode(ByteBuffer.wrap(in, at, length), text, true).isError();
    return wrong ? null : text.flip().toString();
  }
}
