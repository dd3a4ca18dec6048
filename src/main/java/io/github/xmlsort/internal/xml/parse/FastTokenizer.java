package io.github.xmlsort.internal.xml.parse;

import static io.github.xmlsort.internal.xml.parse.FastText.STOP;

import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.Tape.EntityTexts;
import io.github.xmlsort.internal.xml.TemplateSample;
import io.github.xmlsort.internal.xml.WhiteSpace;
import io.github.xmlsort.internal.xml.parse.FastDtd.Entities;
import org.jspecify.annotations.Nullable;

/**
 * Reads ordinary XML 1.0 straight from the bytes, several times faster than Woodstox and with every
 * check. It never reports an error: at anything wrong or unusual it stops, and Woodstox goes on.
 */
final class FastTokenizer {
  private final OpenElements open;
  private final @Nullable Entities entities;
  private final FastValues values;
  private final FastTags tags;
  private final Leniency leniency;
  private @Nullable TemplateReader templates;

  FastTokenizer(OpenElements open, FastDtd dtd, Leniency leniency) {
    this.open = open;
    this.leniency = leniency;
    this.entities = dtd.entities();
    this.values = new FastValues(entities, leniency);
    this.tags = new FastTags(open, values, dtd.attributeLists(), leniency);
  }

  /**
   * Adds tokens up to the first thing it cannot check. {@code last} says that the input ends with
   * this block.
   */
  void read(Tape tape, boolean last) {
    tape.restartInPlace(entities == null ? EntityTexts.NONE : entities);
    tags.startBlock(tape.stored());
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
    if (entities != null && entities.haveUnknown()) {
      tape.markUnknownEntities();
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
    TemplateSample sample = tape.sample();
    if (sample != null) {
      templates = templates == null ? new TemplateReader(open, values, leniency) : templates;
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
    int indented = FastText.skipIndent(bytes, start);
    int at = FastText.skipSpace(bytes, indented);
    if (bytes[at] == '<' && FastValues.endsText(bytes, at)) {
      if (at == start) {
        return STOP;
      }
      boolean hasReturn = Swar.find(bytes, indented, at, '\r') < at;
      tape.add(Kind.SPACE, at, hasReturn ? Tape.ESCAPED : Tape.AS_STORED);
      return at;
    }
    return open.depth() == 0 ? STOP : characters(tape, bytes, start);
  }

  /** Reads a text that is not all white space, in an element. */
  private int characters(Tape tape, byte[] bytes, int start) {
    int end = values.text(bytes, start);
    int cut = end == STOP && start == 0 ? values.lastSplitPoint(bytes) : end;
    if (cut > start) {
      tape.add(Kind.TEXT, cut, values.wasEscaped() ? Tape.ESCAPED : Tape.AS_STORED);
    }
    return end;
  }

  private int comment(Tape tape, byte[] bytes, int start) {
    int text = FastText.skip(bytes, start, "<!--");
    int at = FastText.skipPast(bytes, text, "--", values.takesControls());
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
        WhiteSpace.includes(bytes[at])
            ? FastText.skipPast(bytes, at, "?>", /* takesControls= */ false)
            : FastText.skip(bytes, at, "?>");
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
}
