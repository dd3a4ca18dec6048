package io.github.xmlsort.internal.event.filter;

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
  private static final String PREFIX_DECLARATION = XMLNS_ATTRIBUTE + ":";

  private final NameTable table;
  private final SaxNames names;
  private final Event event;

  /** The scope around each open element, innermost first. */
  private final ArrayDeque<Scope> outerScopes = new ArrayDeque<>();

  private Scope scope = Scope.EMPTY;

  SaxInput(NameTable table) {
    this.table = table;
    this.names = new SaxNames(table);
    this.event = new Event(table);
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
    event.setName(names.element(uri, local, qName, scope));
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
      event.setTag(names.element(uri, local, qName, scope), false);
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
    event.declarations.add(table.declaration(prefix, uri));
    scope = scope.with(prefix, uri);
  }

  /** A parser that knows no namespaces reports declarations only as attributes. */
  private void bindIfDeclaration(Attributes attributes, int index) {
    String qName = SaxNames.orEmpty(attributes.getQName(index));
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
        !SaxNames.CDATA.equals(type) || (extended != null && extended.isDeclared(index));
    Name name =
        names.attribute(
            all.getURI(index),
            all.getLocalName(index),
            all.getQName(index),
            declared ? type : null,
            scope);
    return new Event.Attr(
        name, all.getValue(index), extended == null || extended.isSpecified(index));
  }
}
