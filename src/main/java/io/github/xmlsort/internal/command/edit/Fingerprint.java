package io.github.xmlsort.internal.command.edit;

import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.charset.Utf8;
import io.github.xmlsort.internal.key.order.KeyEncoder;
import io.github.xmlsort.internal.key.order.KeyOrder;
import io.github.xmlsort.internal.xml.tape.Content;
import io.github.xmlsort.internal.xml.tape.Tape;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Spells out a whole record so that two have the same bytes exactly if they say the same. Quotes,
 * references, CDATA marks, prefixes and the order of attributes make no difference.
 *
 * <p>Each part starts with NUL, which XML cannot hold, and a letter for its kind.
 */
final class Fingerprint {
  private static final Comparator<Bytes> BYTE_ORDER =
      (a, b) -> Arrays.compareUnsigned(a.array(), 0, a.length(), b.array(), 0, b.length());

  /** Treats text and attribute values as the rule would treat a key. */
  private final KeyEncoder editor;

  private final Bytes bytes = new Bytes();
  private final Bytes text = new Bytes();
  private final Bytes[] toEdit = {text};
  private Bytes[] attributes = {};
  private int tags;
  private boolean hasContent;

  Fingerprint(Rule rule) {
    List<Key> plain = List.of(Key.of("."));
    this.editor = KeyOrder.of(plain, rule.ignoreCase(), rule.normalizeSpace()).newEncoder();
  }

  Bytes bytes() {
    return bytes;
  }

  /** Tells whether the record is one element with no attribute and nothing in it. */
  boolean isEmpty() {
    return tags == 1 && !hasContent;
  }

  void clear() {
    bytes.clear();
    tags = 0;
    hasContent = false;
  }

  /** Adds some of the record's tokens, but for the attribute that has the item {@code ignored}. */
  void add(Tape tape, int from, int to, int ignored) {
    for (int token = from; token < to; token++) {
      switch (tape.kind(token)) {
        case TEXT, SPACE -> tape.appendValue(token, text);
        case START -> addTag(tape.content(), tape.item(token), ignored);
        case END -> {
          endText();
          mark('/', bytes);
        }
        case COMMENT -> addOther("<!--", tape, token, "-->");
        case OTHER -> addOther("", tape, token, "");
      }
    }
  }

  /** Both are spelled as markup, which is the form that a comment from an entity comes in. */
  private void addOther(String opening, Tape tape, int token, String closing) {
    endText();
    mark('!', bytes);
    bytes.write(opening);
    tape.appendValue(token, bytes);
    bytes.write(closing);
    hasContent = true;
  }

  private void endText() {
    if (!text.isEmpty()) {
      hasContent |= moveText('t', bytes);
    }
  }

  /** Tells whether any text was left after editing. */
  private boolean moveText(char kind, Bytes out) {
    Bytes edited = editor.value(0, toEdit);
    boolean any = !edited.isEmpty();
    if (any) {
      mark(kind, out);
      out.write(edited);
    }
    text.clear();
    return any;
  }

  private void addTag(Content content, int tag, int ignored) {
    endText();
    tags++;
    addName('<', content, tag, bytes);
    int count = 0;
    for (int i = 0; i < content.attributeCount(tag); i++) {
      int attribute = content.attribute(tag, i);
      if (attribute != ignored && !content.isNamespaceDeclaration(attribute)) {
        Bytes spelled = emptyAttribute(count++);
        addName('@', content, attribute, spelled);
        content.appendValue(attribute, text);
        moveText('=', spelled);
      }
    }
    if (count > 1) {
      Arrays.sort(attributes, 0, count, BYTE_ORDER);
    }
    for (int i = 0; i < count; i++) {
      bytes.write(attributes[i]);
      hasContent = true;
    }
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

  private static void addName(char kind, Content content, int item, Bytes out) {
    mark(kind, out);
    content.appendLocalName(item, out);
    String uri = content.uri(item);
    if (!uri.isEmpty()) {
      mark(':', out);
      Utf8.encode(uri, out);
    }
  }

  private static void mark(char kind, Bytes out) {
    out.write(0);
    out.write(kind);
  }
}
