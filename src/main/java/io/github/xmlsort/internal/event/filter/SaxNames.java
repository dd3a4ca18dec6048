package io.github.xmlsort.internal.event.filter;

import static java.util.Objects.requireNonNullElse;

import io.github.xmlsort.internal.event.Name;
import io.github.xmlsort.internal.event.NameTable;
import io.github.xmlsort.internal.event.Scope;
import org.jspecify.annotations.Nullable;

/**
 * Converts between a {@link Name} and the namespace, local name and qualified name of SAX. A parser
 * that is not namespace-aware leaves some of the three empty. Record paths must match all the same,
 * so the namespace is then looked up here, and the name's form tells that it is not to be passed
 * on.
 */
final class SaxNames {
  /** SAX reports this type for an attribute that no DTD declares. */
  static final String CDATA = "CDATA";

  private final NameTable table;

  SaxNames(NameTable table) {
    this.table = table;
  }

  Name element(@Nullable String uri, @Nullable String local, @Nullable String qName, Scope scope) {
    return find(orEmpty(uri), orEmpty(local), orEmpty(qName), null, scope, true);
  }

  /** The type is null if no DTD declares the attribute. */
  Name attribute(
      @Nullable String uri,
      @Nullable String local,
      @Nullable String qName,
      @Nullable String type,
      Scope scope) {
    return find(orEmpty(uri), orEmpty(local), orEmpty(qName), type, scope, false);
  }

  static String uri(Name name) {
    return name.form == Name.Form.FULL ? name.uriOrEmpty() : "";
  }

  static String localName(Name name) {
    return name.form == Name.Form.BARE ? "" : name.local;
  }

  static String qName(Name name) {
    return name.form == Name.Form.FULL && name.prefix == null ? "" : name.spelled();
  }

  /** Names and values should not be null, but some callers give null for empty. */
  static String orEmpty(@Nullable String text) {
    return requireNonNullElse(text, "");
  }

  private Name find(
      String uri,
      String local,
      String qName,
      @Nullable String type,
      Scope scope,
      boolean isElement) {
    if (qName.isEmpty()) {
      return table.find(Name.Form.FULL, prefixFor(uri, scope, isElement), local, uri, type);
    }
    int colon = qName.indexOf(':');
    String prefix = colon < 0 ? "" : qName.substring(0, colon);
    if (uri.isEmpty() && local.isEmpty()) {
      String found = colon < 0 && !isElement ? "" : scope.getNamespaceURI(prefix);
      return table.find(Name.Form.BARE, null, qName, found, type);
    }
    String kept = local.isEmpty() ? qName.substring(colon + 1) : local;
    String before = kept.equals(qName) ? "" : prefix; // some parsers leave it in the local name
    return uri.isEmpty() && colon >= 0
        ? table.find(Name.Form.UNBOUND, before, kept, scope.getNamespaceURI(prefix), type)
        : table.find(Name.Form.FULL, before, kept, uri, type);
  }

  /** A parser need not report qualified names, but a path may ask for a prefix. */
  private static @Nullable String prefixFor(String uri, Scope scope, boolean isElement) {
    if (uri.isEmpty()) {
      return "";
    }
    return isElement ? scope.getPrefix(uri) : scope.attributePrefix(uri);
  }
}
