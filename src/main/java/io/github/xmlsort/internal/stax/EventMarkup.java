package io.github.xmlsort.internal.stax;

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
    write(out, prefix + name.getLocalPart() + "=\"" + escaped(value, true) + "\"");
  }

  static void writeText(Writer out, String text) throws XMLStreamException {
    write(out, escaped(text, false));
  }

  /** A parser that joins adjacent sections can report one with the closing mark inside it. */
  static void writeCdata(Writer out, String text) throws XMLStreamException {
    write(out, "<![CDATA[" + text.replace("]]>", "]]]]><![CDATA[>") + "]]>");
  }

  private static String escaped(String text, boolean inAttribute) {
    StringBuilder escaped = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '<') {
        escaped.append("&lt;");
      } else if (c == '&') {
        escaped.append("&amp;");
      } else if (c == '"' && inAttribute) {
        escaped.append("&quot;");
      } else if (c == '>' && !inAttribute && (i == 0 || text.charAt(i - 1) == ']')) {
        escaped.append("&gt;"); // the brackets of "]]>" may have ended the event before
      } else if (needsReference(c, inAttribute)) {
        escaped.append("&#").append((int) c).append(';');
      } else {
        escaped.append(c);
      }
    }
    return escaped.toString();
  }

  /** Covers XML 1.1 too, where U+0085 and U+2028 end a line and controls must be references. */
  private static boolean needsReference(char c, boolean inAttribute) {
    return (c == '\t' || c == '\n') ? inAttribute : Character.isISOControl(c) || c == 0x2028;
  }

  private static void write(Writer out, String markup) throws XMLStreamException {
    try {
      out.write(markup);
    } catch (IOException e) {
      throw new XMLStreamException(e);
    }
  }
}
