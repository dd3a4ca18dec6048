package io.github.xmlsort.internal.xml.parse;

import org.jspecify.annotations.Nullable;

/**
 * All that the fast tokenizer knows of a DTD. It is shared by the readers of a document.
 *
 * @param entities null if no reference to an entity can be right
 * @param attributeLists null if they change no tag
 */
record FastDtd(@Nullable Entities entities, @Nullable AttributeLists attributeLists) {
  static final FastDtd NONE = new FastDtd(null, null);

  /** Returns null if the whole document is left to Woodstox. */
  static @Nullable FastDtd of(Head head, Doctype doctype, Leniency leniency) throws ParseException {
    if (head.isXml11()) {
      return null;
    } else if (doctype.entities().isEmpty()
        && doctype.elements().isEmpty()
        && !doctype.isIncomplete()
        && !leniency.isOn()) {
      return NONE;
    }
    DtdProbe probe = new DtdProbe(head, doctype, leniency);
    AttributeLists lists = new AttributeLists(doctype, probe);
    return lists.isComplete()
        ? new FastDtd(new Entities(doctype, probe), lists.isEmpty() ? null : lists)
        : null;
  }
}
