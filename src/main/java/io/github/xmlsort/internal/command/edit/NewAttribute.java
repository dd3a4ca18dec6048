package io.github.xmlsort.internal.command.edit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.io.Utf8;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Escaper;
import io.github.xmlsort.internal.xml.MarkupScanner;
import io.github.xmlsort.internal.xml.MarkupScanner.Attribute;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.XmlCharacters;
import io.github.xmlsort.internal.xml.XmlNames;
import io.github.xmlsort.report.XmlSortException;
import java.util.Arrays;
import java.util.List;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/**
 * An attribute that a command adds to the start tags of records, such as the {@code count} of
 * {@code uniq --count}. It is spliced into the stored bytes, so the rest of the tag stays as it was
 * written. Immutable.
 */
public final class NewAttribute {
  static final int ABSENT = -1;

  private final String name;
  private final byte[] written;
  private final Bytes prefix;
  private final Bytes local;

  /** Throws a {@link UsageException}, with a message for users, if XML forbids it. */
  public NewAttribute(String name) {
    int colon = name.indexOf(':');
    String prefixText = name.substring(0, Math.max(0, colon));
    String localText = name.substring(colon + 1);
    if (!XmlNames.isSimpleName(localText)
        || (colon >= 0 && !XmlNames.isSimpleName(prefixText))
        || (colon < 0 ? name : prefixText).equals(XMLConstants.XMLNS_ATTRIBUTE)) {
      throw new UsageException(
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
    if (!text.codePoints().allMatch(XmlCharacters::isAllowed)) {
      throw new UsageException(
          option + " holds a character that XML cannot hold: " + Quoting.shown(text));
    }
    return Escaper.ATTRIBUTE.escape(text);
  }

  String name() {
    return name;
  }

  TagCheck newCheck() {
    return new TagCheck();
  }

  /** Returns its namespace on this tag, or null if the tag does not show what the prefix means. */
  private @Nullable String uriOn(Content content, int tag) {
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
  private int findOn(Content content, int tag, String uri) {
    for (int i = 0; i < content.attributeCount(tag); i++) {
      int attribute = content.attribute(tag, i);
      if (content.hasLocalName(attribute, local)
          && content.uri(attribute).equals(uri)
          && (!uri.isEmpty() || content.name(attribute).equals(name))) {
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
    MarkupScanner scanner = new MarkupScanner(body.array(), body.length());
    List<Attribute> attributes = scanner.attributes(tagStart);
    return attributes.isEmpty()
        ? scanner.nameEnd(tagStart + 1)
        : attributes.get(attributes.size() - 1).end();
  }

  /** Copies a body with this attribute's value replaced between its quotes, or else added. */
  void copyWithValue(Bytes body, int tagStart, String value, Bytes out) {
    byte[] bytes = body.array();
    for (Attribute old : new MarkupScanner(bytes, body.length()).attributes(tagStart)) {
      if (Arrays.equals(bytes, old.start(), old.nameEnd(), written, 0, written.length)) {
        out.write(bytes, 0, old.valueStart());
        Utf8.encode(value, out);
        out.write(bytes, old.valueEnd(), body.length() - old.valueEnd());
        return;
      }
    }
    int at = insertionPoint(body, tagStart);
    out.write(bytes, 0, at);
    write(value, out);
    out.write(bytes, at, body.length() - at);
  }

  /**
   * Checks whether the attribute can be added to a record's start tag. It cannot if the tag already
   * has it, or does not show what its prefix means.
   */
  final class TagCheck {
    private boolean seen;
    private boolean prefixUnknown;
    private @Nullable String existingName;
    private String existingValue = "";

    /**
     * Is given the first token of each stretch of a record. Returns the item of the attribute if
     * that token is the record's start tag and has it, and {@link NewAttribute#ABSENT} otherwise.
     */
    int see(Tape tape, int token) {
      if (seen) {
        return ABSENT;
      }
      seen = true;
      Content content = tape.content();
      String uri = uriOn(content, tape.item(token));
      prefixUnknown = uri == null;
      int item = uri == null ? ABSENT : findOn(content, tape.item(token), uri);
      existingName = item == ABSENT ? null : content.name(item);
      existingValue = item == ABSENT ? "" : content.value(item);
      return item;
    }

    /** Ends the record, and returns the value that it has for the attribute, if any. */
    @Nullable String takeValue(Entry entry) throws XmlSortException {
      seen = false;
      if (prefixUnknown) {
        throw new XmlSortException(
            entry.place(),
            "this record's tag neither declares nor uses the prefix of "
                + Quoting.shown(name)
                + "; give --name a name without one");
      }
      if (existingName != null && !existingName.equals(name)) {
        throw clash(entry, "choose another name with --name"); // the same, with another prefix
      }
      return existingName == null ? null : existingValue;
    }

    /** Ends the record, which must not have the attribute. */
    void requireAbsent(Entry entry, String cure) throws XmlSortException {
      if (takeValue(entry) != null) {
        throw clash(entry, cure);
      }
    }

    private XmlSortException clash(Entry entry, String cure) {
      return new XmlSortException(
          entry.place(),
          "this record already has the attribute "
              + Quoting.shown(name)
              + ", which is never overwritten; "
              + cure);
    }
  }
}
