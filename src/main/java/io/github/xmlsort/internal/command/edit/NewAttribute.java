package io.github.xmlsort.internal.command.edit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ctc.wstx.io.WstxInputData;
import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.charset.Utf8;
import io.github.xmlsort.internal.key.syntax.Quoting;
import io.github.xmlsort.internal.xml.parse.StoredTags;
import io.github.xmlsort.internal.xml.tape.Content;
import io.github.xmlsort.internal.xml.tape.TagFormat.Span;
import java.util.Arrays;
import java.util.List;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/** An attribute that a command adds to records. Immutable. */
public final class NewAttribute {
  static final int ABSENT = -1;

  private static final StoredTags TAGS = new StoredTags();

  private final String name;
  private final byte[] written;
  private final Bytes prefix;
  private final Bytes local;

  /** Throws an {@link IllegalArgumentException}, with a message for users, if XML forbids it. */
  public NewAttribute(String name) {
    int colon = name.indexOf(':');
    String prefixText = name.substring(0, Math.max(0, colon));
    String localText = name.substring(colon + 1);
    if (!isSimpleName(localText)
        || (colon >= 0 && !isSimpleName(prefixText))
        || (colon < 0 ? name : prefixText).equals(XMLConstants.XMLNS_ATTRIBUTE)) {
      throw new IllegalArgumentException(
          "--name takes a name that an attribute can have, such as share, not "
              + Quoting.shown(name));
    }
    this.name = name;
    this.written = name.getBytes(UTF_8);
    this.prefix = Bytes.of(prefixText);
    this.local = Bytes.of(localText);
  }

  /** Returns text as it must stand between double quotes, for a parser to report it unchanged. */
  public static String escaped(String option, String text) {
    StringBuilder out = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      boolean control = c < ' ' && c != '\t' && c != '\n' && c != '\r';
      if (control || c == 0xFFFE || c == 0xFFFF || Character.getType(c) == Character.SURROGATE) {
        throw new IllegalArgumentException(
            option + " holds a character that XML cannot hold: " + Quoting.shown(text));
      }
      // XML 1.1 takes the other controls only as references, and has a line end at U+2028.
      boolean needsReference = Character.isISOControl(c) || c == 0x2028;
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '"' -> out.append("&quot;");
        default -> out.append(needsReference ? "&#" + c + ";" : Character.toString(c));
      }
    }
    return out.toString();
  }

  String name() {
    return name;
  }

  /** Returns its namespace on this tag, or null if the tag does not show what the prefix means. */
  @Nullable String uriOn(Content content, int tag) {
    if (prefix.isEmpty()) {
      return "";
    }
    for (int i = 0; i < content.attributeCount(tag); i++) {
      int attribute = content.attribute(tag, i);
      if (content.isNamespaceDeclaration(attribute) && content.hasLocalName(attribute, prefix)) {
        String uri = content.value(attribute);
        return uri.isEmpty() ? null : uri;
      }
      if (content.hasPrefix(attribute, prefix)) {
        return content.uri(attribute);
      }
    }
    return content.hasPrefix(tag, prefix) ? content.uri(tag) : null;
  }

  /** Returns the item of the tag's attribute that has this name already, or {@link #ABSENT}. */
  int findOn(Content content, int tag, String uri) {
    for (int i = 0; i < content.attributeCount(tag); i++) {
      int attribute = content.attribute(tag, i);
      if (content.hasLocalName(attribute, local) && content.uri(attribute).equals(uri)) {
        return attribute;
      }
    }
    return ABSENT;
  }

  /** Appends a space and the attribute. The value needs no further escaping. */
  void write(String value, Bytes out) {
    out.write(' ');
    out.write(written, 0, written.length);
    out.write('=');
    out.write('"');
    Utf8.encode(value, out);
    out.write('"');
  }

  /** Returns where new attributes go in the start tag that begins here: after the last one. */
  static int insertionPoint(Bytes body, int tagStart) {
    List<Span> spans = TAGS.attributes(body.array(), tagStart, body.length());
    return spans.isEmpty()
        ? StoredTags.nameEnd(body.array(), tagStart + 1)
        : spans.get(spans.size() - 1).end();
  }

  /** Copies a body with this attribute's value replaced between its quotes, or else added. */
  void copyWithValue(Bytes body, int tagStart, String value, Bytes out) {
    byte[] bytes = body.array();
    for (Span span : TAGS.attributes(bytes, tagStart, body.length())) {
      if (Arrays.equals(bytes, span.nameStart(), span.nameEnd(), written, 0, written.length)) {
        int close = span.end() - 1;
        int open = span.nameEnd();
        while (bytes[open] != bytes[close]) {
          open++;
        }
        out.write(bytes, 0, open + 1);
        Utf8.encode(value, out);
        out.write(bytes, close, body.length() - close);
        return;
      }
    }
    int at = insertionPoint(body, tagStart);
    out.write(bytes, 0, at);
    write(value, out);
    out.write(bytes, at, body.length() - at);
  }

  private static boolean isSimpleName(String text) {
    return !text.isEmpty() && WstxInputData.findIllegalNameChar(text, true, false) < 0;
  }
}
