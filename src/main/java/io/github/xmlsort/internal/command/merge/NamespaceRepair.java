package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.engine.AttributeOrder;
import io.github.xmlsort.internal.engine.AttributeOrder.Ranked;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.xml.Escaper;
import io.github.xmlsort.internal.xml.MarkupScanner;
import io.github.xmlsort.internal.xml.TagFormat.Span;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.parse.StoredTags;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Keeps the namespaces of a record that moves into the host. If its own root declared {@code
 * xmlns:p="a"} and the host's does not, that declaration is added to the start tag of each record
 * that may use {@code p}, and of each sibling that moves with it.
 */
final class NamespaceRepair {
  /**
   * A namespace that the host lacks or binds otherwise: {@code p}, {@code xmlns:p}, {@code
   * xmlns:p="uri"}.
   */
  private record Binding(Bytes prefix, Ranked name, Bytes attribute) {}

  // What may stand around a word in an attribute's value, in text or in a CDATA section
  private static final String BEFORE_WORD = " \t\r\n\"',;>[";
  private static final String AFTER_WORD = " \t\r\n\"',;<]&";

  private static final StoredTags TAGS = new StoredTags();

  private final RecordOrigin from;
  private final RecordOrigin host;
  private final Rule rule;
  private final AttributeOrder order;
  private final List<Binding> bindings = new ArrayList<>();
  private final Bytes repaired = new Bytes();

  /** How much of the present body is in {@link #repaired}. */
  private int copied;

  NamespaceRepair(RecordOrigin from, RecordOrigin host, Rule rule) {
    this.from = from;
    this.host = host;
    this.rule = rule;
    this.order = new AttributeOrder(rule);
    for (Map.Entry<String, String> namespace : from.namespaces().entrySet()) {
      String prefix = namespace.getKey();
      String uri = namespace.getValue();
      boolean isBound = prefix.isEmpty() || !uri.isEmpty();
      if (isBound && !uri.equals(host.namespaces().get(prefix))) {
        bindings.add(binding(prefix, uri));
      }
    }
    bindings.sort(Comparator.comparing(Binding::name));
  }

  /** Returns the entry's own body if it needs nothing. */
  Bytes of(Entry entry) throws XmlSortException {
    Bytes body = entry.body();
    if (bindings.isEmpty()) {
      return body;
    }
    copied = 0;
    repaired.clear();
    MarkupScanner scanner = new MarkupScanner(body.array(), entry.elementEnd());
    if (rule.siblings() == Rule.Siblings.ATTACH) {
      repairEach(entry, scanner);
    } else {
      repair(entry, scanner, entry.elementStart(), entry.elementEnd());
    }
    if (copied == 0) {
      return body;
    }
    repaired.write(body.array(), copied, body.length() - copied);
    return repaired;
  }

  private Binding binding(String prefix, String uri) {
    String name = prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix;
    String escaped = Escaper.NAMESPACE_URI.escape(uri).replace(Tape.UNKNOWN_ENTITY, '&');
    Bytes attribute = Bytes.of(name + "=\"" + escaped + '"');
    Span span = new Span(0, attribute.length(), 0, Bytes.of(name).length());
    return new Binding(Bytes.of(prefix), order.rank(attribute.array(), span), attribute);
  }

  /**
   * Repairs the record and its siblings. None comes from an entity, since a reference ends them.
   */
  private void repairEach(Entry entry, MarkupScanner scanner) throws XmlSortException {
    int at = entry.elementStart();
    while (at != MarkupScanner.CUT_OFF) {
      int end = nodeEnd(entry.body().array(), scanner, at);
      if (scanner.isTag(at)) {
        repair(entry, scanner, at, end);
      }
      at = scanner.textEnd(end);
    }
  }

  /** Returns the end of the element, comment or processing instruction that starts here. */
  private static int nodeEnd(byte[] bytes, MarkupScanner scanner, int start) {
    int end = start;
    int depth = 0;
    do {
      int at = Swar.find(bytes, end, scanner.limit(), '<');
      end = scanner.markupEnd(at);
      if (bytes[at + 1] == '/') {
        depth--;
      } else if (scanner.isTag(at) && bytes[end - 2] != '/') {
        depth++;
      }
    } while (depth > 0);
    return end;
  }

  /** Adds what the element {@code [start, end)} needs to its start tag. */
  private void repair(Entry entry, MarkupScanner scanner, int start, int end)
      throws XmlSortException {
    byte[] bytes = entry.body().array();
    int nameEnd = scanner.nameEnd(start + 1);
    List<Ranked> attributes = new ArrayList<>();
    for (Span span : TAGS.attributes(bytes, start, end)) {
      attributes.add(order.rank(bytes, span));
    }
    for (Binding binding : bindings) {
      if (!isDeclared(binding, attributes) && isUsed(binding.prefix(), bytes, start, end)) {
        requireNoDefault(scanner.text(start + 1, nameEnd), entry);
        int at = Math.max(copied, placeFor(binding, attributes, nameEnd));
        repaired.write(bytes, copied, at - copied);
        repaired.write(' ');
        repaired.write(binding.attribute());
        copied = at;
      }
    }
  }

  /**
   * Values use namespaces too, as in {@code xsi:type="x:T"} or {@code mc:Ignorable="x y"}. So a
   * prefix counts before any colon and as a word of its own, and the default always counts.
   */
  private boolean isUsed(Bytes prefix, byte[] bytes, int start, int end) {
    Declarations declarations = from.declarations();
    boolean mayBeHidden =
        declarations.hasPrefixInDefaults()
            || (declarations.hasEntities() && Swar.find(bytes, start, end, '&') < end);
    if (prefix.isEmpty() || mayBeHidden) {
      return true;
    }
    for (int at = start + 1; at + prefix.length() < end; at++) {
      int after = at + prefix.length();
      if (bytes[at] == prefix.array()[0]
          && Arrays.equals(bytes, at, after, prefix.array(), 0, prefix.length())
          && (bytes[after] == ':'
              ? !Character.isLetter(bytes[at - 1])
              : BEFORE_WORD.indexOf(bytes[at - 1]) >= 0 && AFTER_WORD.indexOf(bytes[after]) >= 0)) {
        return true;
      }
    }
    return false;
  }

  /** A declaration that is written would override one that the DTD gives the element. */
  private void requireNoDefault(String element, Entry entry) throws XmlSortException {
    if (from.declarations().declaresNamespacesOn(element)) {
      throw Declarations.differs("a namespace around this record", host, entry.place());
    }
  }

  /** Returns the end of the last attribute or, if they are sorted, of the last that comes first. */
  private int placeFor(Binding binding, List<Ranked> attributes, int nameEnd) {
    int at = nameEnd;
    for (Ranked attribute : attributes) {
      if (rule.sortAttributes() && attribute.compareTo(binding.name()) > 0) {
        break;
      }
      at = attribute.span().end();
    }
    return at;
  }

  private static boolean isDeclared(Binding binding, List<Ranked> attributes) {
    for (Ranked attribute : attributes) {
      if (attribute.compareTo(binding.name()) == 0) {
        return true;
      }
    }
    return false;
  }
}
