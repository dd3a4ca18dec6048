package io.github.xmlsort.internal.command.edit;

import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.XmlSortException;
import org.jspecify.annotations.Nullable;

/** Looks at the start tag of each record, to see whether an attribute can be added to it. */
final class TagCheck {
  private final NewAttribute attribute;
  private boolean seen;
  private boolean prefixUnknown;
  private @Nullable String existingName;
  private String existingValue = "";

  TagCheck(NewAttribute attribute) {
    this.attribute = attribute;
  }

  NewAttribute attribute() {
    return attribute;
  }

  /**
   * Is given the first token of each stretch of a record. Returns the item of the attribute if that
   * token is the record's start tag and has it, and {@link NewAttribute#ABSENT} otherwise.
   */
  int see(Tape tape, int token) {
    if (seen) {
      return NewAttribute.ABSENT;
    }
    seen = true;
    Content content = tape.content();
    String uri = attribute.uriOn(content, tape.item(token));
    prefixUnknown = uri == null;
    int item = uri == null ? NewAttribute.ABSENT : attribute.findOn(content, tape.item(token), uri);
    existingName = item == NewAttribute.ABSENT ? null : content.name(item);
    existingValue = item == NewAttribute.ABSENT ? "" : content.value(item);
    return item;
  }

  /** Ends the record, and returns the value that it has for the attribute, if any. */
  @Nullable String takeValue(Entry entry) throws XmlSortException {
    seen = false;
    if (prefixUnknown) {
      throw new XmlSortException(
          entry.place(),
          "this record's tag neither declares nor uses the prefix of "
              + Quoting.shown(attribute.name())
              + "; give --name a name without one");
    }
    if (existingName != null && !existingName.equals(attribute.name())) {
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
            + Quoting.shown(attribute.name())
            + ", which is never overwritten; "
            + cure);
  }
}
