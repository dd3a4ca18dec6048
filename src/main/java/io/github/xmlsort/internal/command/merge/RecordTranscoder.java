package io.github.xmlsort.internal.command.merge;

import static io.github.xmlsort.internal.xml.XmlCharacters.LINE_SEPARATOR;
import static io.github.xmlsort.internal.xml.XmlCharacters.NEXT_LINE;
import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.command.merge.Declarations.DoctypeText;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.io.Utf8;
import io.github.xmlsort.internal.xml.MarkupScanner;
import io.github.xmlsort.internal.xml.MarkupScanner.Attribute;
import io.github.xmlsort.internal.xml.References;
import io.github.xmlsort.internal.xml.XmlCharacters;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a record for the encoding, XML version and DTD of the host, the input that the output is
 * based on. A character that the host cannot hold becomes a reference. Where none may stand, or
 * where the record would change its meaning, it is refused. The record is known to be well-formed.
 */
final class RecordTranscoder {
  private static final String NAME = "a name";

  private final RecordOrigin from;
  private final RecordOrigin host;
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
  private MarkupScanner scanner = new MarkupScanner(bytes, 0);
  private @Nullable Entry entry;

  RecordTranscoder(RecordOrigin from, RecordOrigin host) {
    this.from = from;
    this.host = host;
    this.toXml10 = from.xml11() && !host.xml11();
    this.toXml11 = host.xml11() && !from.xml11();
    this.trimmedUnlike = from.declarations().trimmedUnlike(host.declarations());
    // An entity that is not declared would get its meaning from the host's DTD.
    this.checksReferences = from.declarations().hasEntities() || host.declarations().hasEntities();
    this.checksCharacters = toXml11 || !host.encodable().isComplete();
    this.checksEverything = toXml10 || !trimmedUnlike.isEmpty() || !host.encodable().hasAscii;
  }

  /** Returns the body itself or a copy. The entry gives the place of a refusal. */
  Bytes of(Bytes body, Entry record) throws XmlSortException {
    if (!mayNeedChange(body)) {
      return body;
    }
    entry = record;
    bytes = body.array();
    at = 0;
    scanner = new MarkupScanner(bytes, body.length());
    out.clear();
    while (at < body.length()) {
      if (bytes[at] != '<') {
        copyText(Swar.find(bytes, at, body.length(), '<'));
      } else if (scanner.isTag(at)) {
        copyTag();
      } else if (scanner.isComment(at)) {
        copyTo(scanner.markupEnd(at), "a comment");
      } else if (scanner.isCdata(at)) {
        copyTo(scanner.markupEnd(at), "a CDATA section");
      } else {
        copyTo(scanner.markupEnd(at), "a processing instruction");
      }
    }
    return out;
  }

  private boolean mayNeedChange(Bytes body) {
    byte[] array = body.array();
    for (int i = 0; checksCharacters && i < body.length(); i++) {
      if (array[i] < 0 || array[i] == 0x7F) {
        return true;
      }
    }
    return checksEverything
        || (checksReferences && Swar.find(array, 0, body.length(), '&') < body.length());
  }

  /** Copies text or an attribute's value, where references may stand. */
  private void copyText(int end) throws XmlSortException {
    while (at < end) {
      if (bytes[at] == '&') {
        checkReference(scanner.referenceName(at));
        copyTo(scanner.referenceEnd(at), NAME);
      } else {
        copyCharacter(null);
      }
    }
  }

  private void copyTag() throws XmlSortException {
    int end = scanner.tagEnd(at);
    List<Attribute> attributes = scanner.attributes(at);
    if (checksEverything) {
      checkAttributes(scanner.text(at + 1, scanner.nameEnd(at + 1)), attributes);
    }
    for (Attribute attribute : attributes) {
      copyTo(attribute.valueStart(), NAME);
      copyText(attribute.valueEnd());
    }
    copyTo(end, NAME);
  }

  private void checkAttributes(String element, List<Attribute> attributes) throws XmlSortException {
    for (Attribute written : attributes) {
      String name = scanner.name(written);
      String value = scanner.value(written);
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

  private void checkReference(String name) throws XmlSortException {
    if (name.startsWith("#")) {
      int c = References.codePoint(name);
      if (toXml10 && c != 0 && XmlCharacters.isControl(c)) {
        throw onlyInXml11("the character " + nameOf(c));
      }
    } else if (checksReferences && !checkedEntities.contains(name)) {
      String missing = from.declarations().missingFrom(host.declarations(), name, checkedEntities);
      if (missing != null) {
        throw Declarations.differs("the entity " + Quoting.shown(missing), host, place());
      }
    }
  }

  private void copyTo(int stop, String where) throws XmlSortException {
    while (at < stop) {
      copyCharacter(where);
    }
  }

  /** Copies one character. {@code where} names a place that allows no reference, or is null. */
  private void copyCharacter(@Nullable String where) throws XmlSortException {
    int length = Utf8.length(bytes[at]);
    int c = length == 1 ? bytes[at] : Utf8.decodeWide(bytes, at);
    boolean present = host.encodable().has(c);
    if (from.xml11() && (c == NEXT_LINE || c == LINE_SEPARATOR) && (toXml10 || !present)) {
      lineEnd(c);
    } else if (present && !(toXml11 && XmlCharacters.isSpecialInXml11(c))) {
      out.write(bytes, at, length);
    } else if (where == null) {
      out.write(References.numeric(c));
    } else {
      String form = present ? "XML 1.1" : host.encodable().name();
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

  private XmlSortException onlyInXml11(String what) {
    return new XmlSortException(
        place(),
        "this record has "
            + what
            + ", which needs XML 1.1, and "
            + host.file()
            + " is in XML 1.0; name this file first");
  }

  private Place place() {
    return requireNonNull(entry).place();
  }

  private static String nameOf(int c) {
    return String.format(Locale.ROOT, "U+%04X", c);
  }
}
