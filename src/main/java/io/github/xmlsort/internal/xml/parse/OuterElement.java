package io.github.xmlsort.internal.xml.parse;

import com.ctc.wstx.dtd.DTDAttribute;
import com.ctc.wstx.dtd.DTDElement;
import com.ctc.wstx.ent.EntityDecl;
import io.github.xmlsort.internal.xml.markup.MarkupScanner;
import io.github.xmlsort.internal.xml.markup.XmlNames;
import java.util.HashSet;
import java.util.Set;
import javax.xml.XMLConstants;

/**
 * The made-up element that a lenient reader puts around a block. In it Woodstox takes any number of
 * roots, and finds every prefix declared. What a prefix really means is left to {@link
 * WoodstoxTags}.
 */
final class OuterElement {
  /** The prefixes that may turn up without being written in a block. */
  private final Set<String> fromDtd = new HashSet<>();

  OuterElement(Doctype doctype) {
    for (EntityDecl entity : doctype.entities().values()) {
      if (!entity.isExternal()) {
        addPrefixes(MarkupScanner.of(entity.getReplacementText()), fromDtd);
      }
    }
    for (DTDElement element : doctype.elements()) {
      for (DTDAttribute attribute : Doctype.attributesOf(element)) {
        addPrefix(attribute.getName().toString(), fromDtd);
      }
    }
  }

  /** Each prefix gets a namespace of its own, so that {@code a:k} and {@code b:k} do not clash. */
  void writeStartTag(MarkupScanner block, OpenElements open, StringBuilder out) {
    Set<String> prefixes = new HashSet<>(fromDtd);
    for (TokenizerCheckpoint.Element element : open.snapshot()) {
      addPrefix(element.name(), prefixes);
    }
    addPrefixes(block, prefixes);
    out.append("<xmlsort.outer");
    for (String prefix : prefixes) {
      out.append(" xmlns:").append(prefix).append("='xmlsort.undeclared:").append(prefix);
      out.append('\'');
    }
    out.append('>');
  }

  private static void addPrefixes(MarkupScanner text, Set<String> prefixes) {
    for (int at = text.textEnd(0); at != MarkupScanner.CUT_OFF; ) {
      if (text.isTag(at)) {
        addPrefix(text.text(at + 1, text.nameEnd(at + 1)), prefixes);
        for (MarkupScanner.Attribute attribute : text.attributes(at)) {
          addPrefix(text.name(attribute), prefixes);
        }
      }
      int end = text.markupEnd(at);
      at = end == MarkupScanner.CUT_OFF ? end : text.textEnd(end);
    }
  }

  private static void addPrefix(String name, Set<String> prefixes) {
    String prefix = name.substring(0, Math.max(0, name.indexOf(':')));
    // A byte that is not UTF-8 has become U+FFFD, which is a letter: it fails where it stands.
    if (XmlNames.isSimpleName(prefix)
        && !prefix.equals(XMLConstants.XML_NS_PREFIX)
        && !prefix.equals(XMLConstants.XMLNS_ATTRIBUTE)) {
      prefixes.add(prefix);
    }
  }
}
