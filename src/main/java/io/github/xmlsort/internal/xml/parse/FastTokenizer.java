package io.github.xmlsort.internal.xml.parse;

import static io.github.xmlsort.internal.xml.parse.FastText.STOP;

import io.github.xmlsort.internal.xml.markup.WhiteSpace;
import io.github.xmlsort.internal.xml.tape.Content;
import io.github.xmlsort.internal.xml.tape.Kind;
import io.github.xmlsort.internal.xml.tape.Sample;
import io.github.xmlsort.internal.xml.tape.Tape;
import org.jspecify.annotations.Nullable;

/**
 * Reads ordinary XML 1.0 straight from the bytes, several times faster than Woodstox and with every
 * check. It never reports an error: at anything wrong or unusual it stops, and Woodstox goes on.
 */
final class FastTokenizer {
  private final OpenElements open;
  private final FastTags tags;
  private @Nullable TemplateReader templates;

  FastTokenizer(OpenElements open) {
    this.open = open;
    this.tags = new FastTags(open);
  }

  /**
   * Adds tokens up to the first thing it cannot check. {@code last} says that the input ends with
   * this block.
   */
  void read(Tape tape, boolean last) {
    tape.restartInPlace();
    byte[] bytes = tape.stored().array();
    TemplateReader folder = templates;
    int foldDepth = folder == null ? -1 : folder.startBlock();
    int at = 0;
    while (at != STOP) {
      if (folder != null && open.depth() == foldDepth && bytes[at] == '<') {
        at = folder.read(tape, bytes, at);
      }
      at = bytes[at] == '<' ? markup(tape, bytes, at) : text(tape, bytes, at);
    }
    int limit = tape.stored().length();
    if (last && open.isAfterRoot() && tape.end() < limit) {
      if (FastText.skipSpace(bytes, tape.end()) == limit) {
        tape.add(Kind.SPACE, limit, Tape.ESCAPED);
      }
    }
  }

  /** Returns how many lines end in the tape that it has just filled. */
  int lineEnds(Tape tape) {
    return templates == null
        ? Lines.count(tape.stored().array(), 0, tape.end())
        : templates.lineEnds(tape);
  }

  /** Takes back a tape that it has filled. {@code after} is the state at the end of that. */
  void learnFrom(Tape tape, TokenizerCheckpoint after) {
    Sample sample = tape.sample();
    if (sample != null) {
      templates = templates == null ? new TemplateReader(open) : templates;
      templates.learn(tape, sample, after);
    }
  }

  private int markup(Tape tape, byte[] bytes, int start) {
    return switch (bytes[start + 1]) {
      case '/' -> tags.endTag(tape, bytes, start);
      case '!' -> bytes[start + 2] == '-' ? comment(tape, bytes, start) : text(tape, bytes, start);
      case '?' -> instruction(tape, bytes, start);
      default -> tags.startTag(tape, bytes, start);
    };
  }

  private int text(Tape tape, byte[] bytes, int start) {
    int at = FastText.skipSpace(bytes, FastText.skipIndent(bytes, start));
    if (bytes[at] == '<' && endsText(bytes, at)) {
      if (at == start) {
        return STOP;
      }
      tape.add(Kind.SPACE, at, Tape.ESCAPED);
      return at;
    }
    return open.depth() == 0 ? STOP : characters(tape, bytes, start);
  }

  /** Reads a text that is not all white space, in an element. */
  static int characters(Tape tape, byte[] bytes, int start) {
    int form = Tape.AS_STORED;
    int cut = start;
    int at = start;
    while (at != STOP) {
      int run = at;
      at = FastText.findInText(bytes, at);
      byte found = bytes[at];
      if (found == '<' && endsText(bytes, at)) {
        tape.add(Kind.TEXT, at, form);
        return at;
      }
      if (found == '<' || found == '&' || found == '\r') {
        form = Tape.ESCAPED;
      }
      if (start == 0) {
        cut = lastCut(bytes, run, at, cut);
      }
      at =
          switch (found) {
            case '<' -> cdata(bytes, at);
            case '&' -> FastText.reference(bytes, at);
            case '>' -> at - start >= 2 && endsCdata(bytes, at) ? STOP : at + 1;
            default -> FastText.character(bytes, at);
          };
    }
    if (cut > start) {
      tape.add(Kind.TEXT, cut, form);
    }
    return STOP;
  }

  /**
   * Text that fills a whole block is cut in two, so that it need not fit in memory. Returns the
   * last place in {@code [from, to]} where the second part would read the same and not be blank.
   */
  private static int lastCut(byte[] bytes, int from, int to, int otherwise) {
    for (int at = to; at >= from; at--) {
      if (bytes[at] < 0 || (bytes[at] > ' ' && "]<>".indexOf(bytes[at]) < 0)) {
        return at;
      }
    }
    return otherwise;
  }

  /** Tells whether this {@code <} is known to start something else than a CDATA section. */
  private static boolean endsText(byte[] bytes, int at) {
    byte next = bytes[at + 1];
    return next == '!' ? bytes[at + 2] == '-' || bytes[at + 2] == 'D' : next != 0;
  }

  static boolean endsCdata(byte[] bytes, int at) {
    return bytes[at - 1] == ']' && bytes[at - 2] == ']';
  }

  static int cdata(byte[] bytes, int start) {
    int at = FastText.skip(bytes, start, "<![CDATA[");
    return skipPast(bytes, at, "]]>");
  }

  private static int comment(Tape tape, byte[] bytes, int start) {
    int text = FastText.skip(bytes, start, "<!--");
    int at = skipPast(bytes, text, "--");
    if (at == STOP || bytes[at] != '>') {
      return STOP;
    }
    tape.add(Kind.COMMENT, at + 1, tape.content().addText(text, at - 2, Content.WRITTEN_COMMENT));
    return at + 1;
  }

  private static int instruction(Tape tape, byte[] bytes, int start) {
    int target = start + 2;
    int at = FastText.name(bytes, target);
    if (at == STOP || (at == target + 3 && isXml(bytes, target))) {
      return STOP;
    }
    at =
        WhiteSpace.includes(bytes[at]) ? skipPast(bytes, at, "?>") : FastText.skip(bytes, at, "?>");
    if (at != STOP) {
      tape.add(Kind.OTHER, at, tape.content().addText(start, at, Content.WRITTEN_INSTRUCTION));
    }
    return at;
  }

  private static boolean isXml(byte[] bytes, int at) {
    return Character.toLowerCase(bytes[at]) == 'x'
        && Character.toLowerCase(bytes[at + 1]) == 'm'
        && Character.toLowerCase(bytes[at + 2]) == 'l';
  }

  /** Checks characters up to the first {@code closing}, and returns the place after that. */
  private static int skipPast(byte[] bytes, int start, String closing) {
    int at = FastText.skipTo(bytes, start, closing.charAt(0));
    while (at != STOP && FastText.skip(bytes, at, closing) == STOP) {
      at = FastText.skipTo(bytes, at + 1, closing.charAt(0));
    }
    return at == STOP ? STOP : at + closing.length();
  }
}
