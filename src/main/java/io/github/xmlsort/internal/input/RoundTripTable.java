package io.github.xmlsort.internal.input;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * The code that one document uses for each character, so that it is written back as it was read.
 * Some encodings have two codes for a character, and the JDK writes only one of them. So the thread
 * that decodes records the code it saw, and the thread that encodes looks it up. An entry never
 * changes, and is made before its character is passed on.
 */
final class RoundTripTable {
  private static final int PAGE_BITS = 8;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

  private final Charset charset;
  private final CharsetEncoder encoder;
  private final @Nullable AtomicLongArray[] pages =
      new AtomicLongArray[(Character.MAX_CODE_POINT >> PAGE_BITS) + 1];

  /**
   * JIS X 0213 has single codes for some letters with a mark. This holds the code for each such
   * pair seen, or {@link ByteSequence#NONE} if the document writes the two apart.
   */
  private final Map<Long, Long> pairs = new ConcurrentHashMap<>();

  private final Set<Integer> pairStarts = ConcurrentHashMap.newKeySet();

  RoundTripTable(Charset charset) {
    this.charset = charset;
    this.encoder = charset.newEncoder();
  }

  void record(int codePoint, long code) throws IOException {
    AtomicLongArray page = pages[codePoint >> PAGE_BITS];
    if (page == null) {
      page = new AtomicLongArray(PAGE_MASK + 1);
      pages[codePoint >> PAGE_BITS] = page;
    }
    long earlier = page.compareAndExchange(codePoint & PAGE_MASK, ByteSequence.NONE, code);
    if (earlier != ByteSequence.NONE && earlier != code) {
      throw conflict(name(codePoint), earlier, code);
    }
  }

  /** Records that one code stands for both characters. */
  void recordPair(int first, int second, long code) throws IOException {
    Long earlier = pairs.putIfAbsent(key(first, second), code);
    if (earlier != null && earlier != code) {
      throw conflict(name(first) + " " + name(second), earlier, code);
    }
    if (code != ByteSequence.NONE) {
      pairStarts.add(first);
    }
  }

  /** Records that the document writes two characters apart, if the encoding could join them. */
  void recordSeparate(int first, int second) throws IOException {
    long joined = jdkCode(Character.toString(first) + Character.toString(second));
    if (joined != ByteSequence.NONE
        && ByteSequence.length(joined) <= ByteSequence.length(codeOf(first))) {
      recordPair(first, second, ByteSequence.NONE);
    }
  }

  /** Returns the document's code, else the JDK's, else {@link ByteSequence#NONE}. */
  long codeOf(int codePoint) {
    long recorded = recordedCodeOf(codePoint);
    return recorded != ByteSequence.NONE ? recorded : jdkCode(Character.toString(codePoint));
  }

  long recordedCodeOf(int codePoint) {
    AtomicLongArray page = pages[codePoint >> PAGE_BITS];
    return page == null ? ByteSequence.NONE : page.get(codePoint & PAGE_MASK);
  }

  boolean hasPairs() {
    return !pairStarts.isEmpty();
  }

  boolean startsPair(int codePoint) {
    return pairStarts.contains(codePoint);
  }

  long codeOfPair(int first, int second) {
    return pairs.getOrDefault(key(first, second), ByteSequence.NONE);
  }

  /** The JDK writes some characters as a look-alike (¥ as a backslash), which does not count. */
  synchronized long jdkCode(String text) {
    ByteBuffer bytes = ByteBuffer.allocate(ByteSequence.MAX_LENGTH);
    boolean encoded =
        encoder.reset().encode(CharBuffer.wrap(text), bytes, true).isUnderflow()
            && encoder.flush(bytes).isUnderflow();
    return encoded && new String(bytes.array(), 0, bytes.position(), charset).equals(text)
        ? ByteSequence.of(bytes.array(), 0, bytes.position())
        : ByteSequence.NONE;
  }

  private static long key(int first, int second) {
    return ((long) first << 32) | second;
  }

  private static String name(int codePoint) {
    return String.format(Locale.ROOT, "U+%04X", codePoint);
  }

  private static String describe(long code) {
    return code == ByteSequence.NONE ? "two codes" : ByteSequence.hex(code);
  }

  private IOException conflict(String what, long earlier, long now) {
    return new IOException(
        what
            + " is written as "
            + describe(now)
            + " here but as "
            + describe(earlier)
            + " earlier, and two spellings of the same text in "
            + charset.name()
            + " cannot both be kept; use one of them throughout, or convert the file to UTF-8");
  }

  /**
   * The bytes that encode one character, called its <i>code</i> in this package. They are packed
   * into a long, so that tables need no objects: the first byte lowest, and their number in the top
   * byte.
   */
  static final class ByteSequence {
    static final long NONE = 0;

    /** CESU-8 takes six bytes for some characters; no other encoding takes more than four. */
    static final int MAX_LENGTH = 6;

    private static final int LENGTH_SHIFT = 56;

    private ByteSequence() {}

    static long of(byte[] bytes, int from, int length) {
      long code = (long) length << LENGTH_SHIFT;
      for (int i = 0; i < length; i++) {
        code |= (bytes[from + i] & 0xFFL) << (8 * i);
      }
      return code;
    }

    static int length(long code) {
      return (int) (code >>> LENGTH_SHIFT);
    }

    /** Stores the bytes at {@code at}, and returns the index after them. */
    static int put(long code, byte[] into, int at) {
      int length = length(code);
      for (int i = 0; i < length; i++) {
        into[at + i] = (byte) (code >> (8 * i));
      }
      return at + length;
    }

    static String hex(long code) {
      byte[] bytes = new byte[MAX_LENGTH];
      return Codec.hex(bytes, 0, put(code, bytes, 0));
    }
  }
}
