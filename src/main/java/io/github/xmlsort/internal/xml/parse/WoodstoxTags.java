package io.github.xmlsort.internal.xml.parse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE_NS_URI;
import static javax.xml.XMLConstants.XML_NS_URI;

import com.ctc.wstx.util.PrefixedName;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.MarkupScanner;
import io.github.xmlsort.internal.xml.XmlCharacters;
import io.github.xmlsort.internal.xml.XmlNames;
import io.github.xmlsort.internal.xml.parse.Leniency.Violation;
import io.github.xmlsort.internal.xml.parse.TokenizerCheckpoint.Head;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;

/**
 * Takes start tags and values from Woodstox, and makes the checks that it leaves out as {@link
 * Woodstox} sets it up. It also finds the namespaces where Woodstox's are wrong: inside the {@link
 * OuterElement}, and where a DTD gives an {@code xmlns} attribute a type, which Woodstox ignores.
 */
final class WoodstoxTags {
  private static final Pattern SURPLUS_SPACES = Pattern.compile("^ +| +$|(?<= ) +");

  private final OpenElements open;
  private final Doctype doctype;
  private final Leniency leniency;
  private final boolean xml11;
  private final boolean findsNamespaces;

  /** A reference in an entity's text is not in the block, so only its result can be checked. */
  private final boolean checksValues;

  WoodstoxTags(OpenElements open, Head head, Doctype doctype, Leniency leniency) {
    this.open = open;
    this.doctype = doctype;
    this.leniency = leniency;
    this.xml11 = head.isXml11();
    this.findsNamespaces = leniency.isOn() || doctype.hasTypedNamespaces();
    this.checksValues = !xml11 && doctype.hasInEntities("&#");
  }

  /**
   * Opens the element on which the reader stands, and returns its tag. {@code offset} is the place
   * of the tag, or of the text whose entity holds it.
   */
  int open(XMLStreamReader2 reader, Content content, MarkupScanner block, int offset)
      throws ParseException {
    String name = reader.getPrefixedName();
    String[] uris = new String[reader.getNamespaceCount()];
    for (int i = 0; i < uris.length; i++) {
      uris[i] = declare(reader, i, block, offset);
    }
    String prefix = requireNonNullElse(reader.getPrefix(), "");
    String uri =
        prefix.isEmpty() ? open.defaultUri() : uriOf(prefix, reader.getNamespaceURI(), offset);
    int tag = content.addTag(prefix, checkedName(reader.getLocalName(), offset), uri);
    for (int i = 0; i < uris.length; i++) {
      content.addNamespace(tag, reader.getNamespacePrefix(i), uris[i]);
    }
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      String its = requireNonNullElse(reader.getAttributePrefix(i), "");
      content.addAttribute(
          tag,
          its,
          checkedName(reader.getAttributeLocalName(i), offset),
          its.isEmpty() ? "" : uriOf(its, reader.getAttributeNamespace(i), offset),
          checkedValue(reader.getAttributeValue(i), offset));
    }
    List<PrefixedName> defaults = doctype.prefixedDefaults(name);
    if (doctype.hasTypedNamespaces() || !defaults.isEmpty()) {
      refuseDuplicates(content, tag, defaults, offset);
    }
    byte[] utf8 = name.getBytes(UTF_8);
    String excess = open.excess(utf8.length, content.attributeCount(tag));
    if (excess != null) {
      throw new ParseException(offset, excess);
    }
    open.open(utf8, 0, utf8.length);
    return tag;
  }

  /** Tells whether a text needs {@link #checkedValue}. */
  boolean changesOrChecksValues() {
    return leniency.isOn() || checksValues;
  }

  /** Returns what a text or an attribute's value, as Woodstox has reported it, stands for. */
  String checkedValue(String value, int offset) throws ParseException {
    for (int i = 0; checksValues && i < value.length(); i++) {
      if (XmlCharacters.isControl(value.charAt(i))) {
        leniency.meet(Violation.CONTROL_CHARACTER, offset, "&#" + (int) value.charAt(i) + ";");
      }
    }
    return leniency.isOn() ? IllegalReferences.resolve(value) : value;
  }

  /** Woodstox takes any surrogate for a letter, and older versions also × and ÷. */
  static String checkedName(String name, int offset) throws ParseException {
    if (!XmlNames.isSimpleName(name)) {
      throw ParseException.notWellFormed(
          offset, Quoting.shown(name) + " has a character that no name may have");
    }
    return name;
  }

  private String declare(XMLStreamReader2 reader, int index, MarkupScanner block, int offset)
      throws ParseException {
    String prefix = requireNonNullElse(reader.getNamespacePrefix(index), "");
    String attribute =
        prefix.isEmpty() ? XMLNS_ATTRIBUTE : XMLNS_ATTRIBUTE + ":" + checkedName(prefix, offset);
    String uri = checkedValue(requireNonNullElse(reader.getNamespaceURI(index), ""), offset);
    if (doctype.isTypedNamespace(reader.getPrefixedName(), attribute)) {
      uri = SURPLUS_SPACES.matcher(uri).replaceAll("");
      if (!prefix.equals("xml") && (uri.equals(XML_NS_URI) || uri.equals(XMLNS_ATTRIBUTE_NS_URI))) {
        throw ParseException.notWellFormed(
            offset, Quoting.shown(attribute) + " names a namespace that is reserved");
      }
    }
    if (uri.isEmpty() && !prefix.isEmpty() && !xml11 && !isDefault(attribute, block, offset)) {
      throw ParseException.notWellFormed(
          offset, Quoting.shown(attribute) + " is empty, which only XML 1.1 allows; remove it");
    }
    open.bind(prefix, uri);
    return uri;
  }

  /** Tells whether the attribute is known to come from the DTD. */
  private static boolean isDefault(String attribute, MarkupScanner block, int tag) {
    return block.isTag(tag)
        && block.attributes(tag).stream().map(block::name).noneMatch(attribute::equals);
  }

  private @Nullable String uriOf(String prefix, @Nullable String toWoodstox, int offset)
      throws ParseException {
    if (!findsNamespaces) {
      return toWoodstox;
    }
    byte[] utf8 = prefix.getBytes(UTF_8);
    String uri = open.uriOf(utf8, 0, utf8.length);
    if (uri == null) {
      leniency.meet(Violation.UNDECLARED_PREFIX, offset, prefix);
    }
    return uri;
  }

  /** Woodstox drops the default of {@code a:x} in silence if {@code b:x} is the same name. */
  private void refuseDuplicates(Content content, int tag, List<PrefixedName> defaults, int offset)
      throws ParseException {
    Map<String, String> prefixes = new HashMap<>();
    for (int i = 0; i < content.attributeCount(tag); i++) {
      int item = content.attribute(tag, i);
      addName(content.prefix(item), content.uri(item), content.localName(item), prefixes, offset);
    }
    for (PrefixedName name : defaults) {
      byte[] prefix = name.getPrefix().getBytes(UTF_8);
      String uri = requireNonNullElse(open.uriOf(prefix, 0, prefix.length), "");
      addName(name.getPrefix(), uri, name.getLocalName(), prefixes, offset);
    }
  }

  private static void addName(
      String prefix, String uri, String localName, Map<String, String> prefixes, int offset)
      throws ParseException {
    String other = uri.isEmpty() ? null : prefixes.put("{" + uri + "}" + localName, prefix);
    if (other != null && !other.equals(prefix)) {
      throw ParseException.notWellFormed(
          offset,
          "Duplicate attribute: "
              + Quoting.shown(other + ":" + localName)
              + " and "
              + Quoting.shown(prefix + ":" + localName)
              + " have one namespace; remove one of them, here or in the DTD");
    }
  }
}
