package io.github.xmlsort.internal.command.merge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.ctc.wstx.util.XmlChars;
import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.bytes.Swar;
import io.github.xmlsort.internal.charset.Utf8;
import io.github.xmlsort.internal.key.syntax.Quoting;
import io.github.xmlsort.internal.record.Entry;
import io.github.xmlsort.internal.xml.parse.StoredTags;
import io.github.xmlsort.internal.xml.tape.TagFormat;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Spells a record for the host's encoding, XML version and DTD, or refuses it. The record is known
 * to be well-formed, so all that matters is where a character reference may stand.
 */
final class RecordTranscoder {
  private static final int NEXT_LINE = 0x85;
  private static final int LINE_SEPARATOR = 0x2028;
  private static final String NAME = "a name";

  private final Context from;
  private final Context host;
  private final boolean toXml10;
  private final boolean toXml11;
  private final Set<String> trimmedUnlike;
  private final Set<String> checkedEntities = new HashSet<>();
  private final boolean checksReferences;
  private final boolean checksCharacters;
  private final boolean checksEverything;
  private final Bytes out = new Bytes();
  private byte[] bytes = {};
  private int at;
  private int end;
  private @Nullable Entry entry;

  RecordTranscoder(Context from, Context host) {
    this.from = from;
    this.host = host;
    this.toXml10 = from.xml11() && !host.xml11();
    this.toXml11 = host.xml11() && !from.xml11();
    this.trimmedUnlike = from.declarations().trimmedUnlike(host.declarations());
    this.checksReferences = from.declarations().hasEntities();
    this.checksCharacters = toXml11 || !host.repertoire().isComplete();
    this.checksEverything = toXml10 || !trimmedUnlike.isEmpty() || !host.repertoire().hasAscii();
  }

  /** XML 1.1 takes these for line ends or forbids them, unless they are written as references. */
  static boolean isSpecialInXml11(int c) {
    return (c >= 0x7F && c <= 0x9F) || c == LINE_SEPARATOR;
  }

  /** Returns the body itself or a copy. The entry gives the place of a refusal. */
  Bytes of(Bytes body, Entry record) throws XmlSortException {
    if (!needsLook(body)) {
      return body;
    }
    entry = record;
    bytes = body.array();
    at = 0;
    end = body.length();
    out.clear();
    while (at < end) {
      if (bytes[at] != '<') {
        text('<');
      } else if (isAt("<!--")) {
        literal("<!--", "-->", "a comment");
      } else if (isAt("<![CDATA[")) {
        literal("<![CDATA[", "]]>", "a CDATA section");
      } else if (isAt("<?")) {
        literal("<?", "?>", "a processing instruction");
      } else {
        tag();
      }
    }
    return out;
  }

  private boolean needsLook(Bytes body) {
    byte[] array = body.array();
    for (int i = 0; checksCharacters && i < body.length(); i++) {
      if (array[i] < 0 || array[i] == 0x7F) {
        return true;
      }
    }
    return checksEverything
        || (checksReferences && Swar.find(array, 0, body.length(), '&') < body.length());
  }

  private void text(int stop) throws XmlSortException {
    while (at < end && bytes[at] != stop) {
      if (bytes[at] == '&') {
        reference();
      } else {
        character(null);
      }
    }
  }

  private void literal(String opening, String closing, String where) throws XmlSortException {
    copyTo(at + opening.length(), where);
    while (!isAt(closing)) {
      character(where);
    }
    copyTo(at + closing.length(), where);
  }

  private void tag() throws XmlSortException {
    int start = at;
    if (checksEverything && bytes[start + 1] != '/') {
      checkAttributes(start);
    }
    while (bytes[at] != '>') {
      byte first = bytes[at];
      character(NAME);
      if (first == '"' || first == '\'') {
        text(first);
        character(NAME);
      }
    }
    character(NAME);
  }

  private void checkAttributes(int tag) throws XmlSortException {
    String element = string(tag + 1, StoredTags.nameEnd(bytes, tag + 1));
    for (TagFormat.Span span : new StoredTags().attributes(bytes, tag, end)) {
      String name = string(span.nameStart(), span.nameEnd());
      int close = span.end() - 1;
      String value =
          string(Swar.find(bytes, span.nameEnd(), close, (char) bytes[close]) + 1, close);
      if (toXml10 && value.isEmpty() && name.startsWith("xmlns:")) {
        throw onlyInXml11("an empty " + Quoting.shown(name));
      }
      String attribute = Declarations.attribute(element, name);
      if (trimmedUnlike.contains(attribute) && !DoctypeText.collapsed(value).equals(value)) {
        throw Declarations.differs(
            "the type of the attribute " + Quoting.shown(attribute), host, place());
      }
    }
  }

  private void reference() throws XmlSortException {
    int semicolon = Swar.find(bytes, at, end, ';');
    String name = string(at + 1, semicolon);
    if (name.startsWith("#")) {
      boolean hex = name.startsWith("#x");
      int c = Integer.parseInt(name.substring(hex ? 2 : 1), hex ? 16 : 10);
      if (toXml10 && c < ' ' && c != '\t' && c != '\n' && c != '\r') {
        throw onlyInXml11("the character " + nameOf(c));
      }
    } else if (checksReferences && !checkedEntities.contains(name)) {
      String missing = from.declarations().missingFrom(host.declarations(), name, checkedEntities);
      if (missing != null) {
        throw Declarations.differs("the entity " + Quoting.shown(missing), host, place());
      }
    }
    copyTo(semicolon + 1, NAME);
  }

  private void copyTo(int stop, String where) throws XmlSortException {
    while (at < stop) {
      character(where);
    }
  }

  /** Copies one character. {@code where} names a place that allows no reference, or is null. */
  private void character(@Nullable String where) throws XmlSortException {
    int length = Utf8.length(bytes[at]);
    int c = length == 1 ? bytes[at] : Utf8.decodeWide(bytes, at);
    boolean present = host.repertoire().has(c);
    if (from.xml11() && (c == NEXT_LINE || c == LINE_SEPARATOR) && (toXml10 || !present)) {
      lineEnd(c);
    } else if (toXml10 && length > 1 && NAME.equals(where) && !isXml10NameCharacter(c)) {
      throw onlyInXml11("the character " + nameOf(c) + " in a name");
    } else if (present && !(toXml11 && isSpecialInXml11(c))) {
      out.write(bytes, at, length);
    } else if (where == null) {
      out.write("&#" + c + ";");
    } else {
      String form = present ? "XML 1.1" : host.repertoire().name();
      throw new XmlSortException(
          place(),
          "this record has the character "
              + nameOf(c)
              + " in "
              + where
              + ", where no reference may stand for it, and "
              + host.file()
              + " is in "
              + form
              + ", which cannot hold it; name this file first");
    }
    at += length;
  }

  /** After a carriage return, a next-line character is the same line end and a separator is not. */
  private void lineEnd(int c) {
    if (c == LINE_SEPARATOR && at > 0 && bytes[at - 1] == '\r') {
      out.write('\n');
    }
    out.write('\n');
  }

  private static boolean isXml10NameCharacter(int c) {
    return c <= Character.MAX_VALUE && XmlChars.is10NameChar((char) c);
  }

  private XmlSortException onlyInXml11(String what) {
    return new XmlSortException(
        place(),
        "this record has "
            + what
            + ", which needs XML 1.1, and "
            + host.file()
            + " is in XML 1.0; name this file first");
  }

  private boolean isAt(String ascii) {
    for (int i = 0; i < ascii.length(); i++) {
      if (at + i >= end || bytes[at + i] != ascii.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private String string(int start, int stop) {
    return new String(bytes, start, stop - start, UTF_8);
  }

  private Place place() {
    return requireNonNull(entry).place();
  }

  private static String nameOf(int c) {
    return String.format(Locale.ROOT, "U+%04X", c);
  }
}
