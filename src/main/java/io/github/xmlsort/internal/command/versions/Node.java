package io.github.xmlsort.internal.command.versions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.io.Digests;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An element, text, comment or instruction in memory, with the place of its bytes. A {@link
 * TreeReader} makes the nodes, and gives those that are records their identity.
 *
 * <p>A record that takes its siblings along, such as a plist's key with its value, is a node
 * without tags of its own, whose children are the record's element and those siblings.
 */
final class Node {
  /**
   * Says which record a node is.
   *
   * @param id is equal for two versions of one record; it has a character for each byte
   * @param values what the id was made of, for people to read; it may be the whole record, so it is
   *     only made for the few records that are shown
   * @param isSorted whether a rule sorts the record, so that its place has no meaning
   */
  record Identity(String id, Supplier<List<String>> values, boolean isSorted) {}

  /** Parts the local name from the namespace in an expanded name. XML cannot hold it. */
  static final char IN_NAMESPACE = '\0';

  final Kind kind;

  /** The whole text that it is part of, with a character for each byte of UTF-8. */
  final String source;

  final int start;
  final long line;
  int contentStart;
  int contentEnd;
  int end;

  /** The expanded name of an element, or a name such as {@code #comment}. */
  String name;

  /** What a text, comment or instruction says. */
  String value = "";

  /** The values by expanded name, without namespace declarations. */
  SortedMap<String, String> attributes = Collections.emptySortedMap();

  final List<Node> children = new ArrayList<>(0);
  @Nullable Identity identity;

  /** It has had child elements, even if all of them are ignored. */
  boolean hasElements;

  /** It has text other than white space, so its white space counts too. */
  boolean holdsText;

  boolean holdsRecords;
  boolean isRoot;

  /** A rule matches it and lets it keep its place, as with the dictionaries in a plist's array. */
  boolean keepsPlace;

  /** The comments among its children may move with records, so their place has no meaning. */
  boolean commentsMove;

  private @Nullable String digest;

  Node(Kind kind, String name, String source, int start, long line) {
    this.kind = kind;
    this.name = name;
    this.source = source;
    this.start = start;
    this.line = line;
  }

  static String expandedName(Content content, int item) {
    String uri = content.uri(item);
    // An undeclared prefix, which a lenient reader accepts, is all that tells such a name apart.
    String space = uri.isEmpty() && content.hasPrefix(item) ? content.prefix(item) + ":" : uri;
    return space.isEmpty()
        ? content.localName(item)
        : content.localName(item) + IN_NAMESPACE + space;
  }

  static String localPart(String expandedName) {
    int end = expandedName.indexOf(IN_NAMESPACE);
    return end < 0 ? expandedName : expandedName.substring(0, end);
  }

  static String decoded(String bytes) {
    return new String(bytes.getBytes(ISO_8859_1), UTF_8);
  }

  String localName() {
    return localPart(name);
  }

  /** Returns the id of a record, and the name of anything else. */
  String label() {
    return identity == null ? name : identity.id();
  }

  /** Returns the values of its identity, if it has one. */
  List<String> key() {
    return identity == null ? List.of() : identity.values().get();
  }

  boolean isElement() {
    return kind == Kind.START;
  }

  boolean isText() {
    return kind == Kind.TEXT || kind == Kind.SPACE;
  }

  /** Returns its bytes, a character for each. */
  String bytes() {
    return source.substring(start, end);
  }

  /** Returns its markup with each run of white space as one space. */
  String oneLine() {
    return decoded(bytes()).replaceAll("\\s+", " ");
  }

  List<Node> elements() {
    List<Node> elements = new ArrayList<>();
    for (Node child : children) {
      if (child.isElement()) {
        elements.add(child);
      }
    }
    return elements;
  }

  /** Returns the text of its children, without that of its child elements. */
  String ownText() {
    StringBuilder text = new StringBuilder();
    for (Node child : children) {
      text.append(child.isText() ? child.value : "");
    }
    return text.toString();
  }

  /** Tells whether the two say the same, however they spell it. */
  boolean saysTheSameAs(Node other) {
    return digest().equals(other.digest());
  }

  /**
   * Returns a digest of what it says. Quotes, references, prefixes, the order of attributes and the
   * white space between elements make no difference, and nor does the order of sorted records.
   */
  String digest() {
    if (digest == null) {
      StringBuilder text = new StringBuilder();
      addPart(name, text);
      addPart(value, text);
      for (Map.Entry<String, String> attribute : attributes.entrySet()) {
        addPart("@" + attribute.getKey(), text);
        addPart(attribute.getValue(), text);
      }
      addChildren(text);
      digest = new String(Digests.newSha().digest(text.toString().getBytes(UTF_8)), ISO_8859_1);
    }
    return digest;
  }

  private void addChildren(StringBuilder text) {
    List<String> inAnyOrder = new ArrayList<>();
    StringBuilder words = new StringBuilder();
    for (Node child : children) {
      if (child.isText()) {
        words.append(holdsText || !hasElements ? child.value : "");
      } else if (child.identity == null
          ? commentsMove && child.kind == Kind.COMMENT
          : child.identity.isSorted()) {
        inAnyOrder.add(child.digest());
      } else {
        addPart("'" + words, text);
        addPart(child.digest(), text);
        words.setLength(0);
      }
    }
    addPart("." + words, text);
    inAnyOrder.sort(null);
    inAnyOrder.forEach(text::append);
  }

  private static void addPart(String part, StringBuilder text) {
    text.append(part.length()).append(':').append(part);
  }
}
