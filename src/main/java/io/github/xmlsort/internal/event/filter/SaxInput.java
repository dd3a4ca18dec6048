package io.github.xmlsort.internal.event.filter;

import static io.github.xmlsort.internal.event.Name.orEmpty;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.github.xmlsort.internal.event.Event;
import io.github.xmlsort.internal.event.Name;
import io.github.xmlsort.internal.event.NameTable;
import io.github.xmlsort.internal.event.Scope;
import java.util.ArrayDeque;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.ext.Attributes2;

/**
 * Converts the arguments of SAX calls into an {@link Event}, and tracks the namespaces in force.
 * Every method returns the same object, filled anew.
 */
final class SaxInput {
  /** SAX reports this type for an attribute that no DTD declares. */
  static final String UNDECLARED_TYPE = "CDATA";

  private static final String PREFIX_DECLARATION = XMLNS_ATTRIBUTE + ":";

  private final NameTable names;
  private final Event event;

  /** The scope around each open element, innermost first. */
  private final ArrayDeque<Scope> outerScopes = new ArrayDeque<>();

  private Scope scope = Scope.EMPTY;

  SaxInput(NameTable names) {
    this.names = names;
    this.event = new Event(names);
  }

  boolean hasOpenElement() {
    return !outerScopes.isEmpty();
  }

  /** The mappings, from prefix to namespace, become part of the tag and so move with it. */
  Event startTag(
      String uri, String local, String qName, Attributes attributes, Map<String, String> mappings) {
    outerScopes.push(scope);
    event.type = START_ELEMENT;
    event.setTag(Name.NONE, false);
    if (!mappings.isEmpty()) {
      mappings.forEach(this::declare);
    }
    for (int i = 0; i < attributes.getLength(); i++) {
      bindIfDeclaration(attributes, i);
    }
    event.setName(name(orEmpty(uri), orEmpty(local), orEmpty(qName), null, true));
    for (int i = 0; i < attributes.getLength(); i++) {
      event.attributes.add(attribute(attributes, i));
    }
    return event;
  }

  /** An end tag is stored without its name if the start tag was seen. */
  Event endTag(String uri, String local, String qName) {
    event.type = END_ELEMENT;
    if (hasOpenElement()) {
      scope = outerScopes.pop();
    } else {
      event.setTag(name(orEmpty(uri), orEmpty(local), orEmpty(qName), null, true), false);
    }
    return event;
  }

  Event text(int type, char[] chars, int start, int length) {
    event.type = type;
    event.setText(chars, start, length);
    return event;
  }

  Event labelled(int type, String label, @Nullable String data) {
    event.type = type;
    event.setLabelled(label, data);
    return event;
  }

  Event cdataBoundary() {
    Marks.setCdataBoundary(event);
    return event;
  }

  private void declare(String prefix, String uri) {
    event.declarations.add(names.declaration(prefix, uri));
    scope = scope.with(prefix, uri);
  }

  /** A parser that knows no namespaces reports declarations only as attributes. */
  private void bindIfDeclaration(Attributes attributes, int index) {
    String qName = orEmpty(attributes.getQName(index));
    if (qName.equals(XMLNS_ATTRIBUTE)) {
      scope = scope.with("", attributes.getValue(index));
    } else if (qName.startsWith(PREFIX_DECLARATION)) {
      scope = scope.with(qName.substring(PREFIX_DECLARATION.length()), attributes.getValue(index));
    }
  }

  private Event.Attr attribute(Attributes all, int index) {
    Attributes2 extended = all instanceof Attributes2 more ? more : null;
    String type = all.getType(index);
    boolean declared =
        !UNDECLARED_TYPE.equals(type) || (extended != null && extended.isDeclared(index));
    String uri = orEmpty(all.getURI(index));
    String local = orEmpty(all.getLocalName(index));
    Name name = name(uri, local, orEmpty(all.getQName(index)), declared ? type : null, false);
    return new Event.Attr(
        name, all.getValue(index), extended == null || extended.isSpecified(index));
  }

  /**
   * A parser that is not namespace-aware leaves some of the three parts empty. Record paths must
   * match all the same, so the namespace is then looked up here, and the name's form tells that it
   * is not to be passed on.
   *
   * @param type is null unless a DTD declares the attribute
   */
  private Name name(
      String uri, String local, String qName, @Nullable String type, boolean isElement) {
    if (qName.isEmpty()) {
      return names.find(Name.Form.FULL, prefixFor(uri, isElement), local, uri, type);
    }
    int colon = qName.indexOf(':');
    String prefix = colon < 0 ? "" : qName.substring(0, colon);
    if (uri.isEmpty() && local.isEmpty()) {
      String found = colon < 0 && !isElement ? "" : scope.getNamespaceURI(prefix);
      return names.find(Name.Form.BARE, null, qName, found, type);
    }
    String kept = local.isEmpty() ? qName.substring(colon + 1) : local;
    String before = kept.equals(qName) ? "" : prefix; // some parsers leave it in the local name
    return uri.isEmpty() && colon >= 0
        ? names.find(Name.Form.UNBOUND, before, kept, scope.getNamespaceURI(prefix), type)
        : names.find(Name.Form.FULL, before, kept, uri, type);
  }

  /** A parser need not report qualified names, but a path may ask for a prefix. */
  private @Nullable String prefixFor(String uri, boolean isElement) {
    if (uri.isEmpty()) {
      return "";
    }
    return isElement ? scope.getPrefix(uri) : scope.attributePrefix(uri);
  }
}
