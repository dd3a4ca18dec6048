package io.github.xmlsort.internal.event.filter;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;
import org.xml.sax.DTDHandler;
import org.xml.sax.ext.DeclHandler;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.ext.LexicalHandler;

/**
 * The downstream handlers of a SAX filter. They are looked up for each event, since SAX lets a
 * program replace a handler in the middle of a parse.
 */
final class Targets {
  private static final DefaultHandler2 NONE = new DefaultHandler2();

  @Nullable ContentHandler content;
  @Nullable LexicalHandler lexical;
  DTDHandler dtd = NONE;
  DeclHandler declarations = NONE;

  /** Takes one object in every role that it can play. */
  static Targets of(ContentHandler handler) {
    Targets targets = new Targets();
    targets.content = handler;
    targets.lexical = handler instanceof LexicalHandler lexical ? lexical : null;
    targets.dtd = handler instanceof DTDHandler dtd ? dtd : NONE;
    targets.declarations = handler instanceof DeclHandler declarations ? declarations : NONE;
    return targets;
  }

  ContentHandler content() {
    return requireNonNullElse(content, NONE);
  }

  LexicalHandler lexical() {
    return requireNonNullElse(lexical, NONE);
  }
}
