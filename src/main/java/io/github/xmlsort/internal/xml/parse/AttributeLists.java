package io.github.xmlsort.internal.xml.parse;

import com.ctc.wstx.dtd.DTDAttribute;
import com.ctc.wstx.dtd.DTDElement;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Escaper;
import io.github.xmlsort.internal.xml.Tape;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/**
 * What a DTD's attribute lists do to tags, for the fast tokenizer. Its names and values point into
 * a block, so the defaults are written out as {@code name="value"} in an <i>appendix</i> behind
 * each block, where it reads them like any other attribute.
 */
final class AttributeLists {
  /** The appendix is copied for each block. Elements whose defaults do not fit go to Woodstox. */
  private static final int LONGEST_APPENDIX = 64 << 10;

  /** An attribute with a default, and where it stands in the appendix. */
  record Default(Bytes name, int offset) {}

  /**
   * The attribute list of one element.
   *
   * @param tokenized the attributes of another type than CDATA, whose spaces a parser collapses
   * @param defaults null if the element is left to Woodstox
   */
  record AttributeList(List<Bytes> tokenized, @Nullable List<Default> defaults) {}

  private final NameCache<AttributeList> byElement;
  private final Bytes appendix = new Bytes();
  private boolean isEmpty = true;
  private boolean isComplete = true;

  AttributeLists(Doctype doctype, DtdProbe probe) {
    byElement = new NameCache<>(doctype.elements().size());
    for (DTDElement element : doctype.elements()) {
      List<Bytes> tokenized = tokenized(element);
      boolean hasDefaults = element.hasAttrDefaultValues() || element.hasNsDefaults();
      if (hasDefaults || !tokenized.isEmpty()) {
        List<Default> defaults = hasDefaults ? defaults(element, probe) : List.of();
        isComplete &=
            byElement.put(element.getName().toString(), new AttributeList(tokenized, defaults));
        isEmpty = false;
      }
    }
  }

  /** Tells whether they change no tag. */
  boolean isEmpty() {
    return isEmpty;
  }

  /**
   * Is false if an element found no room in the table, so that it would be taken to have no list.
   */
  boolean isComplete() {
    return isComplete;
  }

  /** Returns the list of the element whose name is at {@code [start, end)}, if that changes it. */
  @Nullable AttributeList of(byte[] bytes, int start, int end) {
    return byElement.get(bytes, start, end);
  }

  /** Writes the appendix behind the block's padding, and returns where it starts. */
  int appendTo(Bytes block) {
    int start = block.length() + Block.PADDING;
    byte[] array = block.reserve(appendix.length() + 2 * Block.PADDING);
    System.arraycopy(appendix.array(), 0, array, start, appendix.length());
    return start;
  }

  private static List<Bytes> tokenized(DTDElement element) {
    List<Bytes> names = new ArrayList<>();
    for (DTDAttribute attribute : Doctype.attributesOf(element)) {
      if (attribute.getValueType() != DTDAttribute.TYPE_CDATA) {
        names.add(Bytes.of(attribute.getName().toString()));
      }
    }
    return names;
  }

  /** The defaults are whatever Woodstox reports for a tag that has no attributes. */
  private @Nullable List<Default> defaults(DTDElement element, DtdProbe probe) {
    String tag = "<" + element.getName() + "/>";
    Tape tape = appendix.length() > LONGEST_APPENDIX ? null : probe.read(prefixes(element), tag);
    if (tape == null) {
      return null;
    }
    Content content = tape.content();
    List<Default> defaults = new ArrayList<>();
    int start = appendix.length();
    long cost = 0;
    for (int i = 0; i < content.attributeCount(tape.item(1)); i++) {
      int attribute = content.attribute(tape.item(1), i);
      String name = content.name(attribute);
      String value = content.value(attribute);
      defaults.add(new Default(Bytes.of(name), appendix.length()));
      appendix.write(name + "=\"" + Escaper.ATTRIBUTE.escape(value) + "\"");
      cost += name.length() + value.length();
    }
    // Only the bytes of "<name>" count, since those of the attributes may be needed for entities.
    if (!EntityBudget.pays(tag.length() - 1, cost)) {
      appendix.setLength(start);
      return null;
    }
    return defaults;
  }

  /** Declares the prefixes that the element and its attributes have. */
  private static String prefixes(DTDElement element) {
    Set<String> prefixes = new TreeSet<>();
    addPrefix(element.getName().getPrefix(), prefixes);
    for (DTDAttribute attribute : Doctype.attributesOf(element)) {
      addPrefix(attribute.getName().getPrefix(), prefixes);
    }
    StringBuilder declarations = new StringBuilder();
    for (String prefix : prefixes) {
      declarations.append(" xmlns:").append(prefix).append("='").append(prefix).append("'");
    }
    return declarations.toString();
  }

  private static void addPrefix(@Nullable String prefix, Set<String> prefixes) {
    if (prefix != null && !prefix.isEmpty() && !prefix.equals(XMLConstants.XML_NS_PREFIX)) {
      prefixes.add(prefix);
    }
  }
}
