package io.github.xmlsort.internal.charset;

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
 * How one document spells each character. Some encodings have two codes for a character, and the
 * JDK writes only one of them; so the thread that reads notes the code it saw, and the thread that
 * writes looks it up. A note never changes, and is made before its character is passed on.
 */
final class Spellings {
  private static final int PAGE_BITS = 8;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

  private final Charset charset;
  private final CharsetEncoder encoder;
  private final @Nullable AtomicLongArray[] pages =
      new AtomicLongArray[(Character.MAX_CODE_POINT >> PAGE_BITS) + 1];

  /**
   * JIS X 0213 has single codes for some letters with a mark. This holds the code for each such
   * pair seen, or {@link Code#NONE} if the document writes the two apart.
   */
  private final Map<Long, Long> pairs = new ConcurrentHashMap<>();

  private final Set<Integer> pairStarts = ConcurrentHashMap.newKeySet();

  Spellings(Charset charset) {
    this.charset = charset;
    this.encoder = charset.newEncoder();
  }

  void note(int codePoint, long code) throws IOException {
    AtomicLongArray page = pages[codePoint >> PAGE_BITS];
    if (page == null) {
      page = new AtomicLongArray(PAGE_MASK + 1);
      pages[codePoint >> PAGE_BITS] = page;
    }
    long earlier = page.compareAndExchange(codePoint & PAGE_MASK, Code.NONE, code);
    if (earlier != Code.NONE && earlier != code) {
      throw twoSpellings(name(codePoint), earlier, code);
    }
  }

  /** Notes that one code stands for both characters. */
  void notePair(int first, int second, long code) throws IOException {
    Long earlier = pairs.putIfAbsent(key(first, second), code);
    if (earlier != null && earlier != code) {
      throw twoSpellings(name(first) + " " + name(second), earlier, code);
    }
    if (code != Code.NONE) {
      pairStarts.add(first);
    }
  }

  /** Notes that two neighbours have a code each, if one code could have stood for both. */
  void noteApart(int first, int second) throws IOException {
    long joined = standardCode(Character.toString(first) + Character.toString(second));
    if (joined != Code.NONE && Code.length(joined) <= Code.length(codeOf(first))) {
      notePair(first, second, Code.NONE);
    }
  }

  /** Returns the document's code, else the JDK's, else {@link Code#NONE}. */
  long codeOf(int codePoint) {
    long noted = notedCodeOf(codePoint);
    return noted != Code.NONE ? noted : standardCode(Character.toString(codePoint));
  }

  long notedCodeOf(int codePoint) {
    AtomicLongArray page = pages[codePoint >> PAGE_BITS];
    return page == null ? Code.NONE : page.get(codePoint & PAGE_MASK);
  }

  boolean hasPairs() {
    return !pairStarts.isEmpty();
  }

  boolean startsPair(int codePoint) {
    return pairStarts.contains(codePoint);
  }

  long codeOfPair(int first, int second) {
    return pairs.getOrDefault(key(first, second), Code.NONE);
  }

  /** The JDK writes some characters as a look-alike (¥ as a backslash), which does not count. */
  synchronized long standardCode(String text) {
    ByteBuffer bytes = ByteBuffer.allocate(Code.MAX_LENGTH);
    boolean encoded =
        encoder.reset().encode(CharBuffer.wrap(text), bytes, true).isUnderflow()
            && encoder.flush(bytes).isUnderflow();
    return encoded && new String(bytes.array(), 0, bytes.position(), charset).equals(text)
        ? Code.of(bytes.array(), 0, bytes.position())
        : Code.NONE;
  }

  private static long key(int first, int second) {
    return ((long) first << 32) | second;
  }

  private static String name(int codePoint) {
    return String.format(Locale.ROOT, "U+%04X", codePoint);
  }

  private static String describe(long code) {
    return code == Code.NONE ? "two codes" : Code.hex(code);
  }

  private IOException twoSpellings(String what, long earlier, long now) {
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
}
