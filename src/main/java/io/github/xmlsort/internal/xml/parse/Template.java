package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.TemplateSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The markup of a record, with <i>holes</i> in place of its attribute values and texts:
 *
 * <pre>{@code
 * <p id="…"><name>…</name></p>
 * }</pre>
 *
 * Another record with the same bytes around well-formed values has the same tags. It is therefore
 * well-formed too, and has its keys in the same holes, so it need not be tokenized.
 */
final class Template {
  /** In place of a hole's number: the key is empty. */
  static final int NO_HOLE = -1;

  /** Longer records seldom come twice with the same tags. */
  static final int MOST_HOLES = 256;

  private static final int LONGEST_MARKUP = 8 << 10;

  /**
   * Where a value stands in the sample, and what ends it: its quote, or {@code <}.
   *
   * @param item the attribute, or the tag of an element that has only this text, if either
   */
  record Hole(int start, int end, byte closing, int item) {}

  /** For each key path, the number of its hole. */
  final int[] keyHoles;

  /** For each key path, whether it is an attribute to which the DTD gives a type. */
  final boolean[] tokenizedKeys;

  /** How many lines end in its markup. */
  final int lineEnds;

  // The record's name, counted from its "<".
  final int localStart;
  final int nameEnd;
  final String uri;

  private Template(int[] keyHoles, boolean[] tokenizedKeys, int lineEnds, Tape tape, int token) {
    Content content = tape.content();
    int tag = tape.item(token);
    this.keyHoles = keyHoles;
    this.tokenizedKeys = tokenizedKeys;
    this.lineEnds = lineEnds;
    this.nameEnd = content.nameEnd(tag) - tape.start(token);
    this.localStart = nameEnd - content.localNameLength(tag);
    this.uri = content.uri(tag);
  }

  /** Returns null if a key is neither a hole nor empty, as the text of a whole address is. */
  static @Nullable Template of(Tape tape, TemplateSample sample, List<Hole> holes) {
    int[] keyHoles = new int[sample.keyItems().length];
    Arrays.fill(keyHoles, NO_HOLE);
    boolean[] tokenizedKeys = new boolean[keyHoles.length];
    for (int path = 0; path < keyHoles.length; path++) {
      int item = sample.keyItems()[path];
      if (item != TemplateSample.NO_MATCH && !isEmptyElement(tape, sample, item)) {
        keyHoles[path] = numberOf(item, holes);
        if (keyHoles[path] == NO_HOLE) {
          return null;
        }
        boolean isAttribute = holes.get(keyHoles[path]).closing() != '<';
        tokenizedKeys[path] =
            isAttribute && tape.content().form(item) == Content.TOKENIZED_ATTRIBUTE;
      }
    }
    byte[] bytes = tape.stored().array();
    int lineEnds = Lines.count(bytes, tape.start(sample.from()), tape.start(sample.to()));
    for (Hole hole : holes) {
      lineEnds -= Lines.count(bytes, hole.start(), hole.end());
    }
    return new Template(keyHoles, tokenizedKeys, lineEnds, tape, sample.from());
  }

  /** Returns the sample's holes in order, or null if it is not worth a template. */
  static @Nullable List<Hole> holesOf(Tape tape, TemplateSample sample) {
    List<Hole> holes = new ArrayList<>();
    for (int token = sample.from(); token < sample.to(); token++) {
      Kind kind = tape.kind(token);
      if (kind == Kind.COMMENT || kind == Kind.OTHER || holes.size() > MOST_HOLES) {
        return null;
      } else if (kind == Kind.TEXT) {
        holes.add(textHole(tape, token, token + 1, TemplateSample.NO_MATCH));
      } else if (kind == Kind.START) {
        addAttributes(tape, token, holes);
        int end = endOfLeaf(tape, token);
        if (end > token) {
          holes.add(textHole(tape, token + 1, end, tape.item(token)));
          token = end;
        }
      }
    }
    int markup = tape.start(sample.to()) - tape.start(sample.from());
    for (Hole hole : holes) {
      markup -= hole.end() - hole.start();
    }
    return holes.size() <= MOST_HOLES && markup <= LONGEST_MARKUP ? holes : null;
  }

  /**
   * A namespace declaration stays part of the markup, since it says what the names mean. A default
   * does not stand in the tag at all.
   */
  private static void addAttributes(Tape tape, int token, List<Hole> holes) {
    Content content = tape.content();
    int tag = tape.item(token);
    for (int i = 0; i < content.attributeCount(tag); i++) {
      int attribute = content.attribute(tag, i);
      int end = content.valueEnd(attribute);
      if (!content.isNamespaceDeclaration(attribute) && end < tape.end(token)) {
        holes.add(
            new Hole(content.valueStart(attribute), end, tape.stored().array()[end], attribute));
      }
    }
  }

  /** Returns the end tag of an element that holds at most text, and otherwise its start tag. */
  private static int endOfLeaf(Tape tape, int start) {
    int next = start + 1;
    while (tape.kind(next) == Kind.TEXT || tape.kind(next) == Kind.SPACE) {
      next++;
    }
    return tape.kind(next) == Kind.END && tape.hasBytes(next) ? next : start;
  }

  private static Hole textHole(Tape tape, int from, int to, int item) {
    return new Hole(tape.start(from), tape.start(to), (byte) '<', item);
  }

  private static boolean isEmptyElement(Tape tape, TemplateSample sample, int item) {
    for (int token = sample.from(); token < sample.to(); token++) {
      if (tape.kind(token) == Kind.START && tape.item(token) == item) {
        return !tape.hasBytes(token + 1);
      }
    }
    return false;
  }

  private static int numberOf(int item, List<Hole> holes) {
    for (int number = 0; number < holes.size(); number++) {
      if (holes.get(number).item() == item) {
        return number;
      }
    }
    return NO_HOLE;
  }
}
