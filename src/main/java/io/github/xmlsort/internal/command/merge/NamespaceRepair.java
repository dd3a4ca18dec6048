package io.github.xmlsort.internal.command.merge;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.bytes.Swar;
import io.github.xmlsort.internal.record.Entry;
import io.github.xmlsort.internal.xml.markup.Escaper;
import io.github.xmlsort.internal.xml.markup.MarkupScanner;
import io.github.xmlsort.internal.xml.parse.StoredTags;
import io.github.xmlsort.internal.xml.tape.TagFormat;
import io.github.xmlsort.internal.xml.tape.Tape;
import io.github.xmlsort.report.XmlSortException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Declares on a record the namespaces that it had from its ancestors, where the host's differ. */
final class NamespaceRepair {
  /**
   * A namespace that the host lacks or binds otherwise: {@code p}, {@code xmlns:p}, {@code
   * xmlns:p="uri"}.
   */
  private record Binding(Bytes prefix, Bytes name, Bytes attribute) {}

  private static final StoredTags TAGS = new StoredTags();

  private final RecordOrigin from;
  private final RecordOrigin host;
  private final boolean attributesAreSorted;
  private final List<Binding> bindings = new ArrayList<>();
  private final Bytes repaired = new Bytes();

  NamespaceRepair(RecordOrigin from, RecordOrigin host, boolean attributesAreSorted) {
    this.from = from;
    this.host = host;
    this.attributesAreSorted = attributesAreSorted;
    for (Map.Entry<String, String> namespace : from.namespaces().entrySet()) {
      String prefix = namespace.getKey();
      String uri = namespace.getValue();
      boolean isBound = prefix.isEmpty() || !uri.isEmpty();
      if (isBound && !uri.equals(host.namespaces().get(prefix))) {
        String name = prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix;
        bindings.add(
            new Binding(
                Bytes.of(prefix), Bytes.of(name), Bytes.of(name + "=\"" + escaped(uri) + '"')));
      }
    }
  }

  /** Returns the entry's own body if it needs nothing. */
  Bytes of(Entry entry) throws XmlSortException {
    Bytes body = entry.body();
    if (bindings.isEmpty()) {
      return body;
    }
    byte[] bytes = body.array();
    int nameEnd = new MarkupScanner(bytes, body.length()).nameEnd(entry.elementStart() + 1);
    List<TagFormat.Span> attributes =
        TAGS.attributes(bytes, entry.elementStart(), entry.elementEnd());
    int copied = 0;
    repaired.clear();
    for (Binding binding : bindings) {
      if (!isDeclared(binding, bytes, attributes) && isUsed(binding.prefix(), entry)) {
        requireNoDefault(entry, nameEnd);
        int at = Math.max(copied, placeFor(binding, bytes, attributes, nameEnd));
        repaired.write(bytes, copied, at - copied);
        repaired.write(' ');
        repaired.write(binding.attribute());
        copied = at;
      }
    }
    if (copied == 0) {
      return body;
    }
    repaired.write(bytes, copied, body.length() - copied);
    return repaired;
  }

  /**
   * A prefix counts wherever a colon follows it, since values such as {@code xsi:type="x:T"} use
   * namespaces too. For the same reason the default always counts.
   */
  private boolean isUsed(Bytes prefix, Entry entry) {
    byte[] bytes = entry.body().array();
    int end = entry.elementEnd();
    Declarations declarations = from.declarations();
    boolean mayBeHidden =
        declarations.hasPrefixInDefaults()
            || (declarations.hasEntities() && Swar.find(bytes, 0, end, '&') < end);
    if (prefix.isEmpty() || mayBeHidden) {
      return true;
    }
    int colon = Swar.find(bytes, entry.elementStart(), end, ':');
    for (; colon < end; colon = Swar.find(bytes, colon + 1, end, ':')) {
      int start = colon - prefix.length();
      if (start > entry.elementStart()
          && !Character.isLetter(bytes[start - 1])
          && Arrays.equals(bytes, start, colon, prefix.array(), 0, prefix.length())) {
        return true;
      }
    }
    return false;
  }

  /** A declaration that is written would override one that the DTD gives the element. */
  private void requireNoDefault(Entry entry, int nameEnd) throws XmlSortException {
    int start = entry.elementStart() + 1;
    String name = new String(entry.body().array(), start, nameEnd - start, UTF_8);
    if (from.declarations().declaresNamespacesOn(name)) {
      throw Declarations.differs("a namespace around this record", host, entry.place());
    }
  }

  /** Returns the end of the last attribute or, if they are sorted, of the last that comes first. */
  private int placeFor(
      Binding binding, byte[] bytes, List<TagFormat.Span> attributes, int nameEnd) {
    int at = nameEnd;
    for (TagFormat.Span span : attributes) {
      if (attributesAreSorted
          && !(span.isDeclaration(bytes) && compare(bytes, span, binding) < 0)) {
        break;
      }
      at = span.end();
    }
    return at;
  }

  private static boolean isDeclared(
      Binding binding, byte[] bytes, List<TagFormat.Span> attributes) {
    for (TagFormat.Span span : attributes) {
      if (compare(bytes, span, binding) == 0) {
        return true;
      }
    }
    return false;
  }

  private static int compare(byte[] bytes, TagFormat.Span span, Binding binding) {
    Bytes name = binding.name();
    return Arrays.compareUnsigned(
        bytes, span.nameStart(), span.nameEnd(), name.array(), 0, name.length());
  }

  private static String escaped(String uri) {
    return Escaper.NAMESPACE_URI.escape(uri).replace(Tape.UNKNOWN_ENTITY, '&');
  }
}
