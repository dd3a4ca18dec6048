package io.github.xmlsort.internal.xml.parse;

import static io.github.xmlsort.internal.xml.parse.FastText.STOP;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE_NS_URI;
import static javax.xml.XMLConstants.XML_NS_URI;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.parse.FastDtd.AttributeLists;
import io.github.xmlsort.internal.xml.parse.FastDtd.AttributeLists.AttributeList;
import io.github.xmlsort.internal.xml.parse.FastDtd.AttributeLists.Default;
import io.github.xmlsort.internal.xml.parse.Leniency.Violation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fast tokenizer's reading of start and end tags, with attributes and namespaces. */
final class FastTags {
  /** Attributes are compared in pairs, so a tag with more is left to Woodstox and its hashing. */
  private static final int MAX_ATTRIBUTES = 128;

  private final OpenElements open;
  private final FastValues values;
  private final Leniency leniency;
  private final @Nullable AttributeLists attributeLists;

  /** For each attribute of the current tag, where its name and its local name start. */
  private final int[] nameStarts = new int[MAX_ATTRIBUTES];

  private final int[] localStarts = new int[MAX_ATTRIBUTES];

  /** A Bloom filter of the tag's local names: only two that share a bit can be the same. */
  private long nameBits;

  private boolean mayRepeat;
  private boolean hasPrefixes;

  /** Where the local part of the name that was read last starts. */
  private int localStart;

  /** Where the defaults of attributes stand, behind the current block. */
  private int appendix;

  FastTags(
      OpenElements open,
      FastValues values,
      @Nullable AttributeLists attributeLists,
      Leniency leniency) {
    this.leniency = leniency;
    this.open = open;
    this.values = values;
    this.attributeLists = attributeLists;
  }

  /** May replace the block's array. */
  void startBlock(Bytes block) {
    appendix = attributeLists == null ? 0 : attributeLists.appendTo(block);
  }

  int endTag(Tape tape, byte[] bytes, int start) {
    if (open.depth() == 0) {
      return STOP;
    }
    int at = open.skipInnermostName(bytes, start + 2, tape.stored().length());
    if (at == STOP) {
      return STOP;
    }
    if (bytes[at] != '>') {
      at = FastText.skipSpace(bytes, at);
      if (bytes[at] != '>') {
        return STOP;
      }
    }
    open.close();
    tape.add(Kind.END, at + 1, Tape.AS_STORED);
    return at + 1;
  }

  int startTag(Tape tape, byte[] bytes, int start) {
    int nameEnd = qualifiedName(bytes, start + 1);
    if (nameEnd == STOP
        || open.depth() == OpenElements.MAX_DEPTH
        || (open.isAfterRoot() && !leniency.tolerates(Violation.SEVERAL_ROOTS))) {
      return STOP;
    }
    Content content = tape.content();
    int local = localStart;
    int tag = content.addTag(start + 1, local, nameEnd);
    AttributeList list =
        attributeLists == null ? null : attributeLists.of(bytes, start + 1, nameEnd);
    boolean isBare = bytes[nameEnd] == '>' && list == null;
    int at = isBare ? nameEnd : attributes(content, tag, bytes, nameEnd, list);
    if (at == STOP
        || open.excess(nameEnd - start - 1, 0) != null
        || !resolve(content, tag, bytes, start + 1, local)) {
      open.unbind();
      return STOP;
    }
    tape.add(Kind.START, at + 1, tag);
    if (bytes[at - 1] == '/') {
      return endLeaf(tape, at + 1);
    }
    return content(tape, bytes, start + 1, nameEnd, at + 1);
  }

  /** Most elements hold only text. Those are read to their end, and never go on the stack. */
  private int content(Tape tape, byte[] bytes, int name, int nameEnd, int start) {
    int at = start;
    if ((bytes[at] & 0xFF) > ' ' && bytes[at] != '<') {
      at = values.text(bytes, at);
      if (at != STOP) {
        tape.add(Kind.TEXT, at, values.wasEscaped() ? Tape.ESCAPED : Tape.AS_STORED);
      }
      int length = nameEnd - name;
      if (at != STOP
          && bytes[at + 1] == '/'
          && length < tape.stored().length() - at - 2
          && bytes[at + 2 + length] == '>'
          && Swar.equal(bytes, name, bytes, at + 2, length)) {
        return endLeaf(tape, at + 3 + length);
      }
    }
    open.open(bytes, name, nameEnd);
    return at;
  }

  private int endLeaf(Tape tape, int end) {
    open.passLeaf();
    tape.add(Kind.END, end, Tape.AS_STORED);
    return end;
  }

  private int qualifiedName(byte[] bytes, int start) {
    localStart = start;
    int end = FastText.name(bytes, start);
    if (end == STOP || bytes[end] != ':') {
      return end;
    }
    localStart = end + 1;
    return FastText.name(bytes, localStart);
  }

  /** Returns the place of the tag's {@code >}. */
  private int attributes(
      Content content, int tag, byte[] bytes, int start, @Nullable AttributeList list) {
    nameBits = 0;
    mayRepeat = false;
    hasPrefixes = false;
    int at = start;
    while (at != STOP) {
      int next = FastText.skipSpace(bytes, at);
      if (bytes[next] == '>' || (bytes[next] == '/' && bytes[next + 1] == '>')) {
        boolean fits = list == null || applyList(list, content, tag, bytes);
        int end = bytes[next] == '/' ? next + 1 : next;
        return fits && checkAttributes(content, tag, bytes) ? end : STOP;
      }
      at = next == at ? STOP : attribute(content, tag, bytes, next);
    }
    return STOP;
  }

  /** Marks the attributes that have a type, and adds the defaults of those that are missing. */
  private boolean applyList(AttributeList list, Content content, int tag, byte[] bytes) {
    List<Bytes> tokenized = list.tokenized();
    for (int i = 0; i < tokenized.size(); i++) {
      int attribute = content.findAttribute(tag, tokenized.get(i));
      if (attribute != Content.NOT_FOUND) {
        content.setForm(attribute, Content.TOKENIZED_ATTRIBUTE);
      }
    }
    List<Default> defaults = list.defaults();
    for (int i = 0; defaults != null && i < defaults.size(); i++) {
      Default missing = defaults.get(i);
      if (content.findAttribute(tag, missing.name()) == Content.NOT_FOUND
          && attribute(content, tag, bytes, appendix + missing.offset()) == STOP) {
        return false;
      }
    }
    return defaults != null;
  }

  private int attribute(Content content, int tag, byte[] bytes, int start) {
    int index = content.attributeCount(tag);
    int nameEnd = qualifiedName(bytes, start);
    if (nameEnd == STOP || index == MAX_ATTRIBUTES) {
      return STOP;
    }
    int equals = FastText.skipSpace(bytes, nameEnd);
    if (bytes[equals] != '=') {
      return STOP;
    }
    noteName(index, bytes, start, nameEnd);
    int attribute = content.addAttribute(tag, start, localStart, nameEnd);
    int end = value(content, attribute, bytes, FastText.skipSpace(bytes, equals + 1));
    if (end != STOP && bytes[start] == 'x' && isDeclaration(bytes, start, nameEnd)) {
      return declare(content, attribute) ? end : STOP;
    }
    return end;
  }

  private void noteName(int index, byte[] bytes, int start, int end) {
    nameStarts[index] = start;
    localStarts[index] = localStart;
    hasPrefixes |= localStart > start;
    long bit = 1L << (bytes[localStart] + 7 * bytes[end - 1] + 13 * (end - localStart));
    mayRepeat |= (nameBits & bit) != 0;
    nameBits |= bit;
  }

  private int value(Content content, int attribute, byte[] bytes, int start) {
    byte quote = bytes[start];
    int end = quote == '"' || quote == '\'' ? values.attributeValue(bytes, start + 1, quote) : STOP;
    if (end == STOP) {
      return STOP;
    }
    int form = values.wasEscaped() ? Content.ESCAPED_ATTRIBUTE : Content.VERBATIM;
    content.setValue(attribute, start + 1, end, form);
    return end + 1;
  }

  private static boolean isDeclaration(byte[] bytes, int start, int nameEnd) {
    int end = FastText.skip(bytes, start, "xmlns");
    return end == nameEnd || (end != STOP && bytes[end] == ':');
  }

  /**
   * Leaves to Woodstox the reserved prefixes and namespaces, with their special rules, and a
   * namespace with spaces, which a DTD may have collapsed.
   */
  private boolean declare(Content content, int attribute) {
    String prefix = content.hasPrefix(attribute) ? content.localName(attribute) : "";
    String uri = content.value(attribute);
    if (prefix.equals("xml")
        || prefix.equals("xmlns")
        || uri.indexOf(' ') >= 0
        || uri.equals(XML_NS_URI)
        || uri.equals(XMLNS_ATTRIBUTE_NS_URI)
        || (uri.isEmpty() && !prefix.isEmpty())) {
      return false;
    }
    content.setUri(attribute, XMLNS_ATTRIBUTE_NS_URI);
    open.bind(prefix, uri);
    return true;
  }

  private boolean checkAttributes(Content content, int tag, byte[] bytes) {
    for (int i = 0; hasPrefixes && i < content.attributeCount(tag); i++) {
      int attribute = content.attribute(tag, i);
      if (content.hasPrefix(attribute)
          && !content.isNamespaceDeclaration(attribute)
          && !resolve(content, attribute, bytes, nameStarts[i], localStarts[i])) {
        return false;
      }
    }
    return !mayRepeat || !hasRepeatedName(content, tag);
  }

  private static boolean hasRepeatedName(Content content, int tag) {
    for (int i = 1; i < content.attributeCount(tag); i++) {
      for (int j = 0; j < i; j++) {
        if (content.isSameName(content.attribute(tag, i), content.attribute(tag, j))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Gives the item its namespace, or returns false if its prefix may not stand here. */
  private boolean resolve(Content content, int item, byte[] bytes, int nameStart, int local) {
    String uri = local == nameStart ? open.defaultUri() : open.uriOf(bytes, nameStart, local - 1);
    if (uri == null) {
      return leniency.tolerates(Violation.UNDECLARED_PREFIX)
          && !isDeclaration(bytes, nameStart, local);
    }
    content.setUri(item, uri);
    return true;
  }
}
