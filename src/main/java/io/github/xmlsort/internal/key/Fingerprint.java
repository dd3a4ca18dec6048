package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.io.Utf8;
import io.github.xmlsort.internal.key.syntax.Edits;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.key.syntax.KeySpec;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.WhiteSpace;
import io.github.xmlsort.rule.Rule;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;

/**
 * Writes a record in a canonical form, so that two records have the same bytes exactly if they have
 * the same content. Quotes, references, CDATA marks, prefixes and the order of attributes make no
 * difference: {@code <a x="1" y="2"/>} equals {@code <a y='2' x='1'></a>}.
 *
 * <p>The bytes also order records, for {@code content()}. So they have three sections, each of
 * which only breaks ties in those before it: the <i>substance</i> (tags and text), the comments,
 * and the white space between markup. A comment or a stretch of white space is stored with its
 * place in the earlier sections. In the substance each part starts with NUL, which XML cannot hold,
 * and its kind.
 */
public final class Fingerprint {
  private static final int NO_ATTRIBUTE = -1;

  // The kinds of part, from low to high: what is shorter, or has fewer attributes, comes first.
  static final int END = 1;
  static final int INSTRUCTION = 2;
  static final int START = 3;
  static final int TEXT = 4;
  static final int ATTRIBUTE = 5;
  static final int VALUE = 6;
  static final int NAMESPACE = 7;

  /** Follows a NUL that is part of a value, as it can be for a lenient reader. */
  static final char NUL_IN_VALUE = 8;

  private static final Bytes COMMENT_START = Bytes.of("<!--");

  /** Distances are written in digits of this base, as a value may not hold the byte 0xFF. */
  private static final int BASE = 64;

  private static final Comparator<Bytes> BYTE_ORDER =
      (a, b) -> Arrays.compareUnsigned(a.array(), 0, a.length(), b.array(), 0, b.length());

  /** Treats text and attribute values as a key's value would be. */
  private final ValueEditor editor;

  private final Bytes substance = new Bytes();
  private final Bytes comments = new Bytes();
  private final Bytes spaces = new Bytes();
  private final Bytes text = new Bytes();
  private final Bytes[] toEdit = {text};
  private Bytes[] attributes = {};

  // How long the earlier sections were at the latest comment, and at the latest white space
  private int substanceAtComment;
  private int substanceAtSpace;
  private int commentsAtSpace;

  /** The substance ends in text, which goes on across a comment. */
  private boolean inText;

  private int tags;
  private int mostTags = Integer.MAX_VALUE;
  private boolean hasContent;

  public Fingerprint(Rule rule) {
    this(Edits.NONE.withOptions(rule.ignoreCase(), rule.normalizeSpace()));
  }

  Fingerprint(Edits edits) {
    this.editor = new ValueEditor(KeySpec.of(KeyPath.parse(".")).with(edits), 0, null);
  }

  /** Ends the record. The result lasts until {@link #clear}, which must come next. */
  public Bytes finish() {
    endPart(substance);
    substance.write(comments);
    endPart(substance);
    substance.write(spaces);
    return substance;
  }

  /**
   * Ends the record, and writes all but its white space between markup. {@link #clear} must come
   * next.
   */
  public void writeWithoutSpace(Bytes out) {
    out.write(substance);
    endPart(out);
    endPart(out); // no part of the substance starts with two NULs
    out.write(comments);
  }

  public boolean hasChildren() {
    return tags > 1;
  }

  /** Tells whether the record is one element with no attribute and nothing in it. */
  public boolean isEmpty() {
    return tags == 1 && !hasContent;
  }

  /** See {@link Bytes#release}. */
  public void release() {
    substance.release();
    comments.release();
    spaces.release();
    text.release();
  }

  public void clear() {
    substance.clear();
    comments.clear();
    spaces.clear();
    substanceAtComment = 0;
    substanceAtSpace = 0;
    commentsAtSpace = 0;
    tags = 0;
    mostTags = Integer.MAX_VALUE;
    hasContent = false;
  }

  /**
   * Says that this record is compared only with others of at most so many elements. Once it has
   * more, it differs from them all, and the rest of it need not be read. With 0, nothing is read.
   */
  public void limitTo(int elements) {
    mostTags = elements == 0 ? -1 : elements;
  }

  /** Adds some of the record's tokens. */
  public void add(Tape tape, int from, int to) {
    add(tape, from, to, NO_ATTRIBUTE);
  }

  /** Adds some of the record's tokens, but for the attribute that has the item {@code ignored}. */
  public void add(Tape tape, int from, int to, int ignored) {
    for (int token = from; token < to && tags <= mostTags; token++) {
      switch (tape.kind(token)) {
        case TEXT, SPACE -> tape.appendValue(token, text);
        case START -> addTag(tape.content(), tape.item(token), ignored);
        case END -> {
          endText();
          markup(END);
        }
        case COMMENT -> addOther("<!--", tape, token, "-->");
        case OTHER -> addOther("", tape, token, "");
      }
    }
  }

  /** Both are spelled as markup, which is the form that a comment from an entity comes in. */
  private void addOther(String opening, Tape tape, int token, String closing) {
    endText();
    text.write(opening);
    tape.appendValue(token, text);
    text.write(closing);
    int length = Math.min(text.length(), COMMENT_START.length());
    if (Arrays.equals(text.array(), 0, length, COMMENT_START.array(), 0, COMMENT_START.length())) {
      comments.write(text);
      endPart(comments);
      writeDistance(substance.length() - substanceAtComment, comments);
      substanceAtComment = substance.length();
    } else {
      markup(INSTRUCTION);
      substance.write(text);
    }
    text.clear();
    hasContent = true;
  }

  private void endText() {
    if (text.isEmpty()) {
      return;
    }
    Bytes edited = editor.valueOf(toEdit);
    hasContent |= !edited.isEmpty();
    if (!isWhiteSpace(edited)) {
      if (!inText) {
        mark(TEXT, substance);
      }
      inText = true;
      writeValue(edited, substance);
    } else if (!edited.isEmpty()) {
      addSpace(edited);
    }
    text.clear();
  }

  private void addSpace(Bytes space) {
    spaces.write(space);
    endPart(spaces);
    writeDistance(substance.length() - substanceAtSpace, spaces);
    writeDistance(comments.length() - commentsAtSpace, spaces);
    substanceAtSpace = substance.length();
    commentsAtSpace = comments.length();
  }

  private void addTag(Content content, int tag, int ignored) {
    endText();
    tags++;
    markup(START);
    addName(content, tag, substance);
    int count = 0;
    for (int i = 0; i < content.attributeCount(tag); i++) {
      int attribute = content.attribute(tag, i);
      if (attribute != ignored && !content.isNamespaceDeclaration(attribute)) {
        spell(content, attribute, emptyAttribute(count++));
      }
    }
    if (count > 1) {
      Arrays.sort(attributes, 0, count, BYTE_ORDER);
    }
    for (int i = 0; i < count; i++) {
      substance.write(attributes[i]);
      hasContent = true;
    }
  }

  private void spell(Content content, int attribute, Bytes out) {
    mark(ATTRIBUTE, out);
    addName(content, attribute, out);
    mark(VALUE, out);
    content.appendValue(attribute, text);
    writeValue(editor.valueOf(toEdit), out);
    text.clear();
  }

  private Bytes emptyAttribute(int index) {
    if (index == attributes.length) {
      attributes = Arrays.copyOf(attributes, 2 * index + 1);
      for (int i = index; i < attributes.length; i++) {
        attributes[i] = new Bytes();
      }
    }
    attributes[index].clear();
    return attributes[index];
  }

  private void markup(int kind) {
    mark(kind, substance);
    inText = false;
  }

  private static void addName(Content content, int item, Bytes out) {
    content.appendLocalName(item, out);
    if (content.hasUri(item)) {
      mark(NAMESPACE, out);
      Utf8.encode(content.uri(item).replace("\0", "\0" + NUL_IN_VALUE), out);
    } else if (content.hasPrefix(item)) {
      // An undeclared prefix is all that tells the name from others. No namespace starts like this.
      mark(NAMESPACE, out);
      out.write(Tape.UNKNOWN_ENTITY + ":" + content.prefix(item));
    }
  }

  private static void writeValue(Bytes value, Bytes out) {
    int from = 0;
    int nul = Swar.find(value.array(), 0, value.length(), '\0');
    for (; nul < value.length(); nul = Swar.find(value.array(), from, value.length(), '\0')) {
      out.write(value.array(), from, nul - from);
      mark(NUL_IN_VALUE, out);
      from = nul + 1;
    }
    out.write(value.array(), from, value.length() - from);
  }

  private static void mark(int kind, Bytes out) {
    out.write(0, kind);
  }

  private static void endPart(Bytes out) {
    out.write(0);
  }

  private static void writeDistance(int distance, Bytes out) {
    int rest = distance;
    for (; rest >= BASE; rest /= BASE) {
      out.write(BASE + rest % BASE);
    }
    out.write(rest);
  }

  private static boolean isWhiteSpace(Bytes text) {
    for (int i = 0; i < text.length(); i++) {
      if (!WhiteSpace.includes(text.array()[i])) {
        return false;
      }
    }
    return true;
  }

  /** Shows the substance of a {@link Fingerprint} as markup, for messages and tables. */
  static final class FingerprintText {
    private final StringBuilder out = new StringBuilder();
    private final ArrayDeque<String> open = new ArrayDeque<>();
    private boolean inTag;

    private FingerprintText() {}

    static String of(Bytes fingerprint) {
      FingerprintText text = new FingerprintText();
      String nul = "\0" + Fingerprint.NUL_IN_VALUE;
      String[] parts =
          fingerprint.toString().replace(nul, Tape.unknownEntity("#0")).split("\0", -1);
      for (int i = 1; i < parts.length && !parts[i].isEmpty(); i++) {
        if (!text.add(parts[i].charAt(0), parts[i].substring(1))) {
          break;
        }
      }
      return text.out.toString().replace(Tape.UNKNOWN_ENTITY, '&');
    }

    /** Tells whether the record goes on after this part. */
    private boolean add(int kind, String part) {
      switch (kind) {
        case Fingerprint.START -> {
          content().append('<').append(part);
          open.push(part);
          inTag = true;
        }
        case Fingerprint.END -> {
          String name = open.pop();
          out.append(inTag ? "/>" : "</" + name + ">");
          inTag = false;
        }
        case Fingerprint.ATTRIBUTE -> out.append(' ').append(part);
        case Fingerprint.VALUE ->
            out.append("=\"").append(escaped(part).replace("\"", "&quot;")).append('"');
        case Fingerprint.TEXT -> content().append(escaped(part));
        case Fingerprint.INSTRUCTION -> content().append(part);
        case Fingerprint.NAMESPACE -> {} // a long address would crowd out the rest
        default -> {
          return false;
        }
      }
      return !open.isEmpty();
    }

    private StringBuilder content() {
      out.append(inTag ? ">" : "");
      inTag = false;
      return out;
    }

    private static String escaped(String text) {
      return text.replace("&", "&amp;").replace("<", "&lt;");
    }
  }
}
