package io.github.xmlsort.internal.xml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE_NS_URI;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.io.Utf8;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * The names and values behind a tape's tokens. Each tag, attribute and text is an <i>item</i>: a
 * few numbers that point into UTF-8 data, named by an {@code int}. A tag's attributes, namespace
 * declarations among them, are the items that follow it.
 */
public final class Content {
  /** The value's bytes are its text. */
  public static final int VERBATIM = 0;

  /** The value is an attribute's as written, with references or line ends to resolve. */
  public static final int ESCAPED_ATTRIBUTE = 1;

  /** The value is a comment's as written, with line ends to resolve. */
  public static final int WRITTEN_COMMENT = 2;

  /** The value is a whole processing instruction as written. */
  public static final int WRITTEN_INSTRUCTION = 3;

  /** The value is a text as written, with references, CDATA or line ends to resolve. */
  public static final int ESCAPED_TEXT = 4;

  /** As {@link #ESCAPED_ATTRIBUTE}, and its type in the DTD has its spaces collapsed. */
  public static final int TOKENIZED_ATTRIBUTE = 5;

  /** In place of an item. */
  public static final int NOT_FOUND = -1;

  /** Smaller numbers are left free for the marks that {@link Tape} uses in place of an item. */
  static final int FIRST_ITEM = 2;

  private static final int NAME_START = 0;
  private static final int LOCAL_START = 1;
  private static final int NAME_END = 2;
  private static final int URI = 3;
  private static final int ATTRIBUTE_COUNT = 4;
  private static final int TAG_SIZE = 5;
  private static final int VALUE_START = 4;
  private static final int VALUE_END = 5;
  private static final int FORM = 6;
  private static final int VALUE_SIZE = 7;

  /** In place of a number of attributes. */
  private static final int FOLDED = -1;

  private static final int NO_URI = 0;
  private static final int XMLNS_URI = 1;

  /** Documents switch between a few namespaces; one used longer ago is just listed again. */
  private static final int RECENT_URIS = 8;

  private final Bytes ownData = new Bytes();
  private final List<String> uris = new ArrayList<>(List.of("", XMLNS_ATTRIBUTE_NS_URI));
  private Bytes data = ownData;
  private int[] fields = new int[Tape.FIRST_CAPACITY];
  private int size = FIRST_ITEM;
  private Unescaper unescaper = Unescaper.WITHOUT_ENTITIES;

  Content() {}

  // Reading

  public int attributeCount(int tag) {
    return fields[tag + ATTRIBUTE_COUNT];
  }

  public int attribute(int tag, int index) {
    return tag + TAG_SIZE + index * VALUE_SIZE;
  }

  /**
   * Tells whether the tag stands for a whole record, of which only the name and the keys are known.
   * Its token has all of the record's bytes. Only a reader that has given a {@link TemplateSample}
   * gets one.
   */
  public boolean isFolded(int tag) {
    return fields[tag + ATTRIBUTE_COUNT] == FOLDED;
  }

  /** Returns the value of one of a folded record's key paths. */
  public int key(int folded, int path) {
    return attribute(folded, path);
  }

  /** Returns the tag's attribute that has this name as written, or {@link #NOT_FOUND}. */
  public int findAttribute(int tag, Bytes name) {
    for (int i = 0; i < attributeCount(tag); i++) {
      int attribute = attribute(tag, i);
      if (isAt(name, fields[attribute + NAME_START], fields[attribute + NAME_END])) {
        return attribute;
      }
    }
    return NOT_FOUND;
  }

  public boolean isNamespaceDeclaration(int attribute) {
    return fields[attribute + URI] == XMLNS_URI;
  }

  /** Returns the length of the local name in UTF-8. */
  public int localNameLength(int item) {
    return fields[item + NAME_END] - fields[item + LOCAL_START];
  }

  public boolean hasLocalName(int item, Bytes name) {
    return isAt(name, fields[item + LOCAL_START], fields[item + NAME_END]);
  }

  /** Returns the {@link #bitsOf bits} of the local name. */
  public long nameBits(int item) {
    return bitsOf(data, fields[item + LOCAL_START], fields[item + NAME_END]);
  }

  /**
   * Returns a one-word Bloom filter of a name: two names that share no bit differ. One that starts
   * beyond ASCII has all bits, since Unicode normalization may make it equal to another.
   */
  public static long bitsOf(Bytes text, int from, int to) {
    long word = Swar.get(text.array(), from) & Swar.firstBytes(to - from);
    long hash = (word * 0x9E3779B97F4A7C15L) >>> 58; // Fibonacci hashing, to six bits
    return (word & Swar.FLAGS) == 0 ? 1L << hash : -1L;
  }

  public boolean hasPrefix(int item) {
    return fields[item + LOCAL_START] > fields[item + NAME_START];
  }

  public boolean hasPrefix(int item, Bytes prefix) {
    return isAt(prefix, fields[item + NAME_START], fields[item + LOCAL_START] - 1);
  }

  public boolean hasUri(int item) {
    return fields[item + URI] != NO_URI;
  }

  /** Returns the namespace, which is empty if there is none. */
  public String uri(int item) {
    return uris.get(fields[item + URI]);
  }

  /** Returns the name as written, with its prefix. */
  public String name(int item) {
    return text(fields[item + NAME_START], fields[item + NAME_END]);
  }

  public String localName(int item) {
    return text(fields[item + LOCAL_START], fields[item + NAME_END]);
  }

  /** Returns the prefix, which is empty if there is none. */
  public String prefix(int item) {
    return hasPrefix(item) ? text(fields[item + NAME_START], fields[item + LOCAL_START] - 1) : "";
  }

  private void appendName(int item, Bytes out) {
    append(fields[item + NAME_START], fields[item + NAME_END], out);
  }

  public void appendLocalName(int item, Bytes out) {
    append(fields[item + LOCAL_START], fields[item + NAME_END], out);
  }

  public void appendValue(int item, Bytes out) {
    int start = fields[item + VALUE_START];
    int end = fields[item + VALUE_END];
    switch (fields[item + FORM]) {
      case VERBATIM -> append(start, end, out);
      case ESCAPED_ATTRIBUTE -> unescaper.resolve(data.array(), start, end, true, out);
      case TOKENIZED_ATTRIBUTE -> unescaper.resolveTokens(data.array(), start, end, out);
      case ESCAPED_TEXT -> unescaper.resolve(data.array(), start, end, false, out);
      case WRITTEN_COMMENT -> Unescaper.resolveLineEnds(data.array(), start, end, out);
      default -> Unescaper.resolveInstruction(data.array(), start, end, out);
    }
  }

  public String value(int item) {
    Bytes value = new Bytes();
    appendValue(item, value);
    return value.toString();
  }

  /**
   * Tells whether two items have the same local name in the same namespace. Where a prefix is not
   * declared, it has to be the same too.
   */
  public boolean isSameName(int a, int b) {
    int length = fields[a + NAME_END] - fields[a + LOCAL_START];
    byte[] bytes = data.array();
    return length == fields[b + NAME_END] - fields[b + LOCAL_START]
        && Swar.equal(bytes, fields[a + LOCAL_START], bytes, fields[b + LOCAL_START], length)
        && uri(a).equals(uri(b))
        && (fields[a + URI] != NO_URI || prefix(a).equals(prefix(b)));
  }

  // Places in the data

  public int nameEnd(int item) {
    return fields[item + NAME_END];
  }

  public int valueStart(int item) {
    return fields[item + VALUE_START];
  }

  public int form(int item) {
    return fields[item + FORM];
  }

  public int valueEnd(int item) {
    return fields[item + VALUE_END];
  }

  // Writing, by places in the data

  /** Returns the data, to which a producer that does not point into the stored bytes appends. */
  public Bytes data() {
    return data;
  }

  public int addTag(int nameStart, int localStart, int nameEnd) {
    int tag = addName(TAG_SIZE, nameStart, localStart, nameEnd);
    fields[tag + ATTRIBUTE_COUNT] = 0;
    return tag;
  }

  /** Adds a {@linkplain #isFolded folded} record. A text for each key path must follow. */
  public int addFolded(int nameStart, int localStart, int nameEnd) {
    int tag = addName(TAG_SIZE, nameStart, localStart, nameEnd);
    fields[tag + ATTRIBUTE_COUNT] = FOLDED;
    return tag;
  }

  /** Adds an attribute to the last tag. */
  public int addAttribute(int tag, int nameStart, int localStart, int nameEnd) {
    fields[tag + ATTRIBUTE_COUNT]++;
    return addName(VALUE_SIZE, nameStart, localStart, nameEnd);
  }

  /** Adds a text, comment or processing instruction as a parser reports it. */
  public int addText(int start, int end) {
    return addText(start, end, VERBATIM);
  }

  public int addText(int start, int end, int form) {
    int item = addName(VALUE_SIZE, start, start, start);
    setValue(item, start, end, form);
    return item;
  }

  public void setValue(int item, int start, int end, int form) {
    fields[item + VALUE_START] = start;
    fields[item + VALUE_END] = end;
    fields[item + FORM] = form;
  }

  public void setForm(int item, int form) {
    fields[item + FORM] = form;
  }

  public void setUri(int item, String uri) {
    fields[item + URI] = uri.isEmpty() ? NO_URI : indexOf(uri);
  }

  // Writing, from strings

  public int addTag(@Nullable String prefix, String localName, @Nullable String uri) {
    int start = data.length();
    int local = writeName(prefix, localName);
    int tag = addTag(start, local, data.length());
    setUri(tag, uri == null ? "" : uri);
    return tag;
  }

  /** Adds the start tag on which the reader stands, with its declarations and attributes. */
  public int addTag(XMLStreamReader reader) {
    int tag = addTag(reader.getPrefix(), reader.getLocalName(), reader.getNamespaceURI());
    for (int i = 0; i < reader.getNamespaceCount(); i++) {
      addNamespace(tag, reader.getNamespacePrefix(i), reader.getNamespaceURI(i));
    }
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      addAttribute(
          tag,
          reader.getAttributePrefix(i),
          reader.getAttributeLocalName(i),
          reader.getAttributeNamespace(i),
          reader.getAttributeValue(i));
    }
    return tag;
  }

  public void addNamespace(int tag, @Nullable String prefix, @Nullable String uri) {
    String value = uri == null ? "" : uri;
    if (prefix == null || prefix.isEmpty()) {
      addAttribute(tag, null, XMLNS_ATTRIBUTE, XMLNS_ATTRIBUTE_NS_URI, value);
    } else {
      addAttribute(tag, XMLNS_ATTRIBUTE, prefix, XMLNS_ATTRIBUTE_NS_URI, value);
    }
  }

  public void addAttribute(
      int tag, @Nullable String prefix, String localName, @Nullable String uri, String value) {
    int start = data.length();
    int local = writeName(prefix, localName);
    int end = data.length();
    int attribute = addAttribute(tag, start, local, end);
    setUri(attribute, uri == null ? "" : uri);
    Utf8.encode(value, data);
    setValue(attribute, end, data.length(), VERBATIM);
  }

  // Copying

  int copyTag(Content from, int source) {
    int tag = copyName(from, source, TAG_SIZE);
    fields[tag + ATTRIBUTE_COUNT] = from.attributeCount(source);
    for (int i = 0; i < from.attributeCount(source); i++) {
      copyValue(from, from.attribute(source, i));
    }
    return tag;
  }

  int copyValue(Content from, int source) {
    int item = copyName(from, source, VALUE_SIZE);
    int start = data.length();
    from.appendValue(source, data);
    setValue(item, start, data.length(), VERBATIM);
    return item;
  }

  Unescaper unescaper() {
    return unescaper;
  }

  void setUnescaper(Unescaper forEscapedValues) {
    unescaper = forEscapedValues;
  }

  /** Forgets all items. New ones point into {@code stored}, or into data of their own if null. */
  void clear(@Nullable Bytes stored) {
    ownData.clear();
    data = stored == null ? ownData : stored;
    fields = Tape.emptied(fields);
    size = FIRST_ITEM;
    while (uris.size() > XMLNS_URI + 1) {
      uris.remove(uris.size() - 1);
    }
  }

  private int copyName(Content from, int source, int itemSize) {
    int start = data.length();
    from.appendName(source, data);
    int prefixLength = from.fields[source + LOCAL_START] - from.fields[source + NAME_START];
    int item = addName(itemSize, start, start + prefixLength, data.length());
    setUri(item, from.uri(source));
    return item;
  }

  private int addName(int itemSize, int nameStart, int localStart, int nameEnd) {
    int item = size;
    if (item + itemSize > fields.length) {
      fields = Tape.grown(fields);
    }
    size = item + itemSize;
    fields[item + NAME_START] = nameStart;
    fields[item + LOCAL_START] = localStart;
    fields[item + NAME_END] = nameEnd;
    fields[item + URI] = NO_URI;
    return item;
  }

  /** Returns where the local name starts. */
  private int writeName(@Nullable String prefix, String localName) {
    if (prefix != null && !prefix.isEmpty()) {
      Utf8.encode(prefix, data);
      data.write(':');
    }
    int local = data.length();
    Utf8.encode(localName, data);
    return local;
  }

  private int indexOf(String uri) {
    for (int i = uris.size() - 1; i > XMLNS_URI && i >= uris.size() - RECENT_URIS; i--) {
      if (uris.get(i).equals(uri)) {
        return i;
      }
    }
    if (uri.equals(XMLNS_ATTRIBUTE_NS_URI)) {
      return XMLNS_URI;
    }
    uris.add(uri);
    return uris.size() - 1;
  }

  private boolean isAt(Bytes wanted, int start, int end) {
    return end - start == wanted.length()
        && Swar.equal(data.array(), start, wanted.array(), 0, end - start);
  }

  private void append(int start, int end, Bytes out) {
    out.write(data.array(), start, end - start);
  }

  private String text(int start, int end) {
    return new String(data.array(), start, end - start, UTF_8);
  }
}
