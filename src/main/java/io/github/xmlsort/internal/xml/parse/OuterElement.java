package io.github.xmlsort.internal.xml.parse;

import static io.github.xmlsort.internal.xml.MarkupScanner.CUT_OFF;

import com.ctc.wstx.ent.EntityDecl;
import com.ctc.wstx.util.PrefixedName;
import io.github.xmlsort.internal.xml.MarkupScanner;
import io.github.xmlsort.internal.xml.XmlNames;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import javax.xml.XMLConstants;

/**
 * A synthetic element that a lenient reader wraps around a block. It declares every prefix in the
 * block, so Woodstox accepts both undeclared prefixes and several roots. {@link WoodstoxTags} finds
 * the real namespaces.
 *
 * <p>Woodstox takes quadratic time to check the declarations of a tag. So if a block has very many
 * prefixes, the element covers only its first part.
 */
final class OuterElement {
  /** One piece cannot be divided, so it may have far more prefixes than a block. */
  private static final int MAX_PREFIXES = 2 * OpenElements.MAX_ATTRIBUTES;

  private final Doctype doctype;
  private final Set<String> prefixes = new LinkedHashSet<>();
  private final Set<String> seenElements = new HashSet<>();
  private final Set<String> seenEntities = new HashSet<>();
  private final ArrayDeque<String> unreadEntities = new ArrayDeque<>();

  /** So many of the prefixes are needed before the {@link #end}. */
  private int needed;

  private int end;

  OuterElement(Doctype doctype, OpenElements open, MarkupScanner block) throws ParseException {
    this.doctype = doctype;
    for (TokenizerCheckpoint.Element element : open.snapshot()) {
      addElement(element.name());
    }
    int most = prefixes.size() + OpenElements.MAX_NAMESPACES;
    while (end < block.limit() && prefixes.size() <= most) {
      int next = addPiece(block, end);
      addEntities();
      if (prefixes.size() <= MAX_PREFIXES) {
        needed = prefixes.size();
        end = next;
      } else if (end == 0) {
        throw new ParseException(
            0, "the tag or entities here have more than 20,000 prefixes, which is the limit");
      } else {
        return;
      }
    }
  }

  /** Tells whether it declares the prefixes of the piece that starts here. */
  boolean serves(int piece, MarkupScanner block) {
    return piece < end || end == block.limit();
  }

  /** Each prefix gets a namespace of its own, so that {@code a:k} and {@code b:k} do not clash. */
  void writeStartTag(StringBuilder out) {
    out.append("<xmlsort.outer");
    for (String prefix : prefixes.stream().limit(needed).toList()) {
      out.append(" xmlns:").append(prefix).append("='xmlsort.undeclared:").append(prefix);
      out.append('\'');
    }
    out.append('>');
  }

  /** Takes any text with the markup after it, and returns where that ends. */
  private int addPiece(MarkupScanner text, int start) {
    int markup = text.textEnd(start);
    int markupEnd = markup == CUT_OFF ? CUT_OFF : text.markupEnd(markup);
    int textEnd = markup == CUT_OFF ? text.limit() : markup;
    int at = doctype.entities().isEmpty() ? textEnd : text.nextReference(start, textEnd);
    for (; at < textEnd; at = text.nextReference(at + 1, textEnd)) {
      String name = text.referenceName(at);
      EntityDecl entity = doctype.entities().get(name);
      if (entity != null && !entity.isExternal() && seenEntities.add(name)) {
        unreadEntities.add(entity.getReplacementText());
      }
    }
    if (markup != CUT_OFF && text.isTag(markup)) {
      addElement(text.text(markup + 1, text.nameEnd(markup + 1)));
      text.attributes(markup).forEach(attribute -> addPrefix(text.name(attribute)));
    }
    return markupEnd == CUT_OFF ? text.limit() : markupEnd;
  }

  private void addEntities() {
    while (!unreadEntities.isEmpty()) {
      MarkupScanner text = MarkupScanner.of(unreadEntities.remove());
      for (int at = 0; at < text.limit(); ) {
        at = addPiece(text, at);
      }
    }
  }

  private void addElement(String name) {
    if (seenElements.add(name)) {
      addPrefix(name);
      for (PrefixedName attribute : doctype.prefixedDefaults(name)) {
        addPrefix(attribute.toString());
      }
    }
  }

  private void addPrefix(String name) {
    String prefix = name.substring(0, Math.max(0, name.indexOf(':')));
    // A byte that is not UTF-8 has become U+FFFD, which is a letter: it fails where it stands.
    if (XmlNames.isSimpleName(prefix)
        && !prefix.equals(XMLConstants.XML_NS_PREFIX)
        && !prefix.equals(XMLConstants.XMLNS_ATTRIBUTE)) {
      prefixes.add(prefix);
    }
  }
}
