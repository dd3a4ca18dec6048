package io.github.xmlsort.internal.key;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;
import java.util.Locale;
import java.util.Set;

/**
 * Orders as Semantic Versioning does, but for any number of parts. Whatever follows the numbers, up
 * to a {@code +}, is the tag of a pre-release. Empty and unreadable values come first.
 */
final class VersionEncoder extends ValueEncoder {
  private static final int NO_VERSION = 0;

  // What comes next among the numbers, from low to high
  private static final int PRE_RELEASE = 1;
  private static final int RELEASE = 2;
  private static final int PART = 3;

  // What starts a piece of the tag, from low to high
  private static final int NUMBER = 1;
  private static final int WORD = 2;

  /** One of these may stand between the numbers and the tag. */
  private static final String BEFORE_TAG = "-._ ";

  /**
   * Java projects mark a release so. With a hyphen these would be pre-releases, since Semantic
   * Versioning gives no word a meaning.
   */
  private static final Set<String> RELEASE_TAGS = Set.of(".final", ".ga", ".release");

  private final Bytes trimmed = new Bytes();

  @Override
  boolean isEmpty(Bytes value) {
    return TextScan.isBlank(value);
  }

  @Override
  public String cure(String value) {
    return "is not a version such as 1.2 or v2.0-rc1; match('REGEX') picks one out of other text";
  }

  @Override
  Outcome write(Bytes value, Bytes out) {
    Folding.trim(value, trimmed);
    byte[] text = trimmed.array();
    int end = Swar.find(text, 0, trimmed.length(), '+');
    int start = end > 0 && (text[0] == 'v' || text[0] == 'V') ? 1 : 0;
    if (!startsNumber(text, start, end)) {
      out.write(NO_VERSION);
      return trimmed.isEmpty() ? Outcome.EXACT : Outcome.UNREADABLE;
    }
    int tag = writeParts(text, start, end, out);
    if (namesRelease(text, tag, end)) {
      tag = end;
    }
    if (tag < end && BEFORE_TAG.indexOf(text[tag]) >= 0) {
      tag++;
    }
    out.write(tag < end ? PRE_RELEASE : RELEASE);
    if (tag < end) {
      writeTag(text, tag, end, out);
    }
    return Outcome.EXACT;
  }

  private static boolean namesRelease(byte[] text, int from, int end) {
    return from < end
        && text[from] == '.'
        && RELEASE_TAGS.contains(
            new String(text, from, end - from, UTF_8).toLowerCase(Locale.ROOT));
  }

  /** Leaves out zeros at the end, so that 1.1 ties with 1.1.0. Returns where the numbers end. */
  private static int writeParts(byte[] text, int from, int end, Bytes out) {
    int significant = out.length();
    int at = from - 1;
    do {
      int first = TextScan.skipZeros(text, at + 1, end);
      at = TextScan.skipDigits(text, first, end);
      out.write(PART);
      Sortable.writeCount(at - first, out);
      out.write(text, first, at - first);
      significant = at > first ? out.length() : significant;
    } while (startsNumber(text, at + 1, end) && text[at] == '.');
    out.setLength(significant);
    return at;
  }

  private static void writeTag(byte[] text, int from, int end, Bytes out) {
    int start = from;
    while (start <= end) {
      int dot = Swar.find(text, start, end, '.');
      out.write(TextScan.skipDigits(text, start, dot) == dot ? NUMBER : WORD);
      NaturalEncoder.writeByValue(text, start, dot, out);
      start = dot + 1;
    }
    out.write(Sortable.END);
  }

  private static boolean startsNumber(byte[] text, int at, int end) {
    return at < end && TextScan.isDigit(text[at]);
  }
}
