package io.github.xmlsort.internal.xml.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.xml.Escaper;
import io.github.xmlsort.internal.xml.parse.TokenizerCheckpoint.Element;
import io.github.xmlsort.internal.xml.parse.TokenizerCheckpoint.Namespace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/**
 * The stack of open elements, with the namespaces that they declare. The fast tokenizer and
 * Woodstox's share one, so that either can continue where the other has stopped.
 */
final class OpenElements {
  static final int MAX_DEPTH = 1000;

  // Attributes are compared in pairs, a prefix is looked for among all declarations, and Woodstox
  // reads the open elements again for each block. Limits keep the time for that in proportion.
  static final int MAX_ATTRIBUTES = 10_000;
  static final int MAX_NAMESPACES = 2000;
  private static final int MAX_LENGTH = 500_000;

  static final String TOO_MANY_ATTRIBUTES =
      "this tag has more than 10,000 attributes, which is the limit";

  private static final int MAX_COMPARED_LENGTH = 8 << 10;

  private static final byte[] XML_PREFIX = {'x', 'm', 'l'};

  @SuppressWarnings("ArrayRecordComponent") // never compared or handed out
  private record Binding(int depth, byte[] prefix, String uri, String outerDefault) {
    int length() {
      return prefix.length + uri.length();
    }
  }

  private final Bytes names = new Bytes();
  private final List<Binding> bindings = new ArrayList<>();
  private final int[] nameStarts = new int[MAX_DEPTH + 1];
  private int depth;
  private long bindingsLength;
  private int lastBindingDepth = -1;
  private String defaultUri = "";
  private boolean rootSeen;

  /** What {@link #snapshot} returned last. */
  private final List<Element> snapshot = new ArrayList<>();

  /** So many of those have stayed open, and need not be copied again. */
  private int stillOpen;

  OpenElements(TokenizerCheckpoint start) {
    restart(start);
  }

  void restart(TokenizerCheckpoint start) {
    unbind();
    while (depth > 0) {
      close();
    }
    for (Element element : start.openElements()) {
      for (Namespace namespace : element.namespaces()) {
        bind(namespace.prefix(), namespace.uri());
      }
      byte[] name = element.name().getBytes(UTF_8);
      open(name, 0, name.length);
    }
    rootSeen = start.rootSeen();
  }

  int depth() {
    return depth;
  }

  boolean isBeforeRoot() {
    return !rootSeen;
  }

  boolean isAfterRoot() {
    return rootSeen && depth == 0;
  }

  /** Declares a namespace for the element that is opened next. */
  void bind(String prefix, String uri) {
    Binding binding = new Binding(depth, prefix.getBytes(UTF_8), uri, defaultUri);
    bindings.add(binding);
    bindingsLength += binding.length();
    lastBindingDepth = depth;
    if (prefix.isEmpty()) {
      defaultUri = uri;
    }
  }

  /** Takes back what was declared for an element that has closed, or was not opened after all. */
  void unbind() {
    while (lastBindingDepth == depth) {
      Binding binding = bindings.remove(bindings.size() - 1);
      defaultUri = binding.outerDefault();
      bindingsLength -= binding.length();
      lastBindingDepth = bindings.isEmpty() ? -1 : bindings.get(bindings.size() - 1).depth();
    }
  }

  /** Tells which limit a tag is past, once its namespaces are bound, or else returns null. */
  @Nullable String excess(int nameLength, int attributes) {
    if (attributes > MAX_ATTRIBUTES) {
      return TOO_MANY_ATTRIBUTES;
    } else if (bindings.size() > MAX_NAMESPACES) {
      return "the open elements declare more than 2,000 namespaces here, which is the limit";
    }
    return bindingsLength + nameStarts[depth] + nameLength > MAX_LENGTH
        ? "the names and namespaces of the open elements take more than 500 KB here, which is the limit"
        : null;
  }

  String defaultUri() {
    return defaultUri;
  }

  @Nullable String uriOf(byte[] bytes, int prefixStart, int prefixEnd) {
    for (int i = bindings.size() - 1; i >= 0; i--) {
      byte[] prefix = bindings.get(i).prefix();
      if (Arrays.equals(prefix, 0, prefix.length, bytes, prefixStart, prefixEnd)) {
        return bindings.get(i).uri();
      }
    }
    boolean isXml = Arrays.equals(XML_PREFIX, 0, XML_PREFIX.length, bytes, prefixStart, prefixEnd);
    return isXml ? XMLConstants.XML_NS_URI : null;
  }

  void open(byte[] block, int nameStart, int nameEnd) {
    int length = nameEnd - nameStart;
    int at = nameStarts[depth];
    names.setLength(at);
    names.write(block, nameStart, length);
    nameStarts[++depth] = at + length;
    rootSeen = true;
  }

  /** Has the effect of opening an element and closing it. */
  void passLeaf() {
    rootSeen = true;
    unbind();
  }

  void close() {
    depth--;
    stillOpen = Math.min(stillOpen, depth);
    unbind();
  }

  /** Returns the end of the innermost element's name if that stands at {@code at}, or else -1. */
  int skipInnermostName(byte[] block, int at, int limit) {
    int start = nameStarts[depth - 1];
    int length = nameStarts[depth] - start;
    boolean found = length <= limit - at && Swar.equal(names.array(), start, block, at, length);
    return found ? at + length : -1;
  }

  /**
   * Tells whether the other is known to have elements of the same names open, with the same
   * namespaces. This is asked at each record, so it gives up on what would take long to compare.
   */
  boolean isLike(OpenElements other) {
    boolean alike =
        depth == other.depth
            && bindings.size() == other.bindings.size()
            && bindingsLength + nameStarts[depth] <= MAX_COMPARED_LENGTH;
    for (int level = 1; alike && level <= depth; level++) {
      alike = nameStarts[level] == other.nameStarts[level];
    }
    for (int i = 0; alike && i < bindings.size(); i++) {
      Binding own = bindings.get(i);
      Binding its = other.bindings.get(i);
      alike =
          own.depth() == its.depth()
              && Arrays.equals(own.prefix(), its.prefix())
              && own.uri().equals(its.uri());
    }
    return alike && Swar.equal(names.array(), 0, other.names.array(), 0, nameStarts[depth]);
  }

  /** Returns the open elements, outermost first. The list is valid until the next call. */
  List<Element> snapshot() {
    snapshot.subList(stillOpen, snapshot.size()).clear();
    int next = bindings.size();
    while (next > 0 && bindings.get(next - 1).depth() >= stillOpen) {
      next--;
    }
    for (; stillOpen < depth; stillOpen++) {
      List<Namespace> namespaces = new ArrayList<>();
      for (; next < bindings.size() && bindings.get(next).depth() == stillOpen; next++) {
        Binding binding = bindings.get(next);
        namespaces.add(new Namespace(new String(binding.prefix(), UTF_8), binding.uri()));
      }
      int start = nameStarts[stillOpen];
      String name = new String(names.array(), start, nameStarts[stillOpen + 1] - start, UTF_8);
      snapshot.add(new Element(name, namespaces));
    }
    return snapshot;
  }

  /** Writes the start tags, on one line, that bring a new parser to this same state. */
  void writeStartTags(StringBuilder out) {
    for (Element element : snapshot()) {
      out.append('<').append(element.name());
      for (Namespace namespace : element.namespaces()) {
        out.append(namespace.prefix().isEmpty() ? " xmlns" : " xmlns:").append(namespace.prefix());
        out.append("=\"").append(Escaper.NAMESPACE_URI.escape(namespace.uri())).append('"');
      }
      out.append('>');
    }
  }
}
