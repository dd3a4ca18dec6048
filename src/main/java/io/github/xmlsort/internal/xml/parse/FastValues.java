package io.github.xmlsort.internal.xml.parse;

import static io.github.xmlsort.internal.xml.parse.FastText.STOP;

import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.xml.XmlCharacters;
import io.github.xmlsort.internal.xml.parse.FastDtd.Entities;
import io.github.xmlsort.internal.xml.parse.Leniency.Violation;
import org.jspecify.annotations.Nullable;

/**
 * The fast tokenizer's check of texts and attribute values, for tags and templates alike. Its
 * methods take and return offsets as those of {@link FastText} do.
 */
final class FastValues {
  private final @Nullable Entities entities;
  private final Leniency leniency;

  /** The value that was read last is not as a parser reports it. */
  private boolean escaped;

  /** How many lines have ended in the values since {@link #takeLineEnds}. */
  private int lineEnds;

  FastValues(@Nullable Entities entities, Leniency leniency) {
    this.leniency = leniency;
    this.entities = entities;
  }

  boolean wasEscaped() {
    return escaped;
  }

  int takeLineEnds() {
    int count = lineEnds;
    lineEnds = 0;
    return count;
  }

  /** Returns the place of the markup that ends the text. */
  int text(byte[] bytes, int start) {
    escaped = false;
    int at = FastText.findInText(bytes, start);
    while (at != STOP && !(bytes[at] == '<' && endsText(bytes, at))) {
      at = stepInText(bytes, at);
      if (at != STOP && !isWide(bytes[at])) {
        at = skipProse(bytes, at);
      }
    }
    return at;
  }

  /** Tells whether this starts a character of three or four bytes, as in Chinese or Japanese. */
  private static boolean isWide(byte first) {
    return (first & 0xE0) == 0xE0;
  }

  /**
   * As {@link FastText#findInText}, but it also steps over line feeds and characters of two bytes.
   * Long texts are full of these, and each stop would cost more than several words do.
   */
  private int skipProse(byte[] bytes, int start) {
    long carried = 0; // flags the first byte if the word before ended in a lead byte
    for (int at = start; ; at += Long.BYTES) {
      long word = Swar.get(bytes, at);
      long leads = FastText.twoByteLeads(word);
      long afterLeads = leads << Byte.SIZE | carried;
      long feeds = Swar.matches(word, '\n');
      long stops = FastText.stopsInProse(word, leads, afterLeads) & ~(feeds & ~afterLeads);
      if (stops != 0) {
        long first = Long.lowestOneBit(stops);
        lineEnds += Long.bitCount(feeds & (first - 1));
        return at + Swar.first(stops) - Long.bitCount(afterLeads & first); // not in a character
      }
      lineEnds += Long.bitCount(feeds);
      carried = leads >>> (Long.SIZE - Byte.SIZE);
    }
  }

  /** Returns the place of the closing quote. */
  int attributeValue(byte[] bytes, int start, byte quote) {
    escaped = false;
    int at = start;
    while (at != STOP) {
      at = FastText.findInValue(bytes, at);
      byte found = bytes[at];
      if (found == quote) {
        break;
      }
      escaped |= found == '&' || (found >= 0 && found < ' ');
      at =
          switch (found) {
            case '<' -> STOP;
            case '&' -> reference(bytes, at, true);
            default -> character(bytes, at);
          };
    }
    return at;
  }

  /**
   * Text that fills a whole block is cut in two, so that it need not fit in memory. Takes a block
   * that starts with a text at which {@link #text} has stopped, and returns the last place where
   * the second part would read the same and not be blank, or 0.
   */
  int lastSplitPoint(byte[] bytes) {
    int cut = 0;
    int run = 0;
    while (run != STOP) {
      int found = FastText.findInText(bytes, run);
      int at = found;
      while (at >= run && !canStartPart(bytes[at])) {
        at--;
      }
      cut = at >= run ? at : cut;
      run = stepInText(bytes, found);
    }
    return cut;
  }

  /** Tells whether this {@code <} is known to start something else than a CDATA section. */
  static boolean endsText(byte[] bytes, int at) {
    byte next = bytes[at + 1];
    return next == '!' ? bytes[at + 2] == '-' || bytes[at + 2] == 'D' : next != 0;
  }

  private static boolean canStartPart(byte first) {
    return first < 0 || (first > ' ' && "]<>".indexOf(first) < 0);
  }

  /** Steps over what {@link FastText#findInText} has found. */
  private int stepInText(byte[] bytes, int at) {
    byte found = bytes[at];
    escaped |= found == '<' || found == '&' || found == '\r';
    return switch (found) {
      case '<' -> cdata(bytes, at);
      case '&' -> reference(bytes, at, false);
      case '>' -> at >= 2 && bytes[at - 1] == ']' && bytes[at - 2] == ']' ? STOP : at + 1;
      default -> character(bytes, at);
    };
  }

  private int reference(byte[] bytes, int at, boolean inAttribute) {
    int end = FastText.reference(bytes, at);
    if (end == STOP && bytes[at + 1] == '#') {
      Violation kind = IllegalReferences.kindAt(bytes, at, false);
      return kind != null && leniency.tolerates(kind)
          ? IllegalReferences.end(bytes, at, kind)
          : STOP;
    }
    return end == STOP && entities != null ? entities.reference(bytes, at, inAttribute) : end;
  }

  private int cdata(byte[] bytes, int start) {
    int end =
        FastText.skipPast(bytes, FastText.skip(bytes, start, "<![CDATA["), "]]>", takesControls());
    lineEnds += end == STOP ? 0 : Lines.count(bytes, start, end);
    return end;
  }

  private int character(byte[] bytes, int at) {
    if (bytes[at] >= 0 && XmlCharacters.endsLine(bytes, at, false)) {
      lineEnds++;
    }
    int next = FastText.character(bytes, at);
    return next == STOP && IllegalReferences.isRawControl(bytes[at]) && takesControls()
        ? at + 1
        : next;
  }

  boolean takesControls() {
    return leniency.tolerates(Violation.RAW_CONTROL_CHARACTER);
  }
}
