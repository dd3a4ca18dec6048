package io.github.xmlsort.internal.event;

import io.github.xmlsort.internal.xml.Escaper;
import java.io.IOException;
import java.io.Writer;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * Writes events as XML that reads back the same. Stax2's event classes join an instruction's target
 * to its data, and leave characters bare that a parser would normalise.
 */
final class EventMarkup {
  private EventMarkup() {}

  static void writeInstruction(Writer out, String target, @Nullable String data)
      throws XMLStreamException {
    write(out, "<?" + target + (data == null || data.isEmpty() ? "" : " " + data) + "?>");
  }

  static void writeAttribute(Writer out, QName name, String value) throws XMLStreamException {
    String prefix = name.getPrefix().isEmpty() ? "" : name.getPrefix() + ":";
    write(out, prefix + name.getLocalPart() + "=\"" + Escaper.ATTRIBUTE.escape(value) + "\"");
  }

  static void writeText(Writer out, String text) throws XMLStreamException {
    write(out, Escaper.TEXT.escape(text));
  }

  /** A parser that joins adjacent sections can report one with the closing mark inside it. */
  static void writeCdata(Writer out, String text) throws XMLStreamException {
    write(out, "<![CDATA[" + text.replace("]]>", "]]]]><![CDATA[>") + "]]>");
  }

  private static void write(Writer out, String markup) throws XMLStreamException {
    try {
      out.write(markup);
    } catch (IOException e) {
      throw new XMLStreamException(e);
    }
  }
}
