package io.github.xmlsort.internal.xml.parse;

import static io.github.xmlsort.internal.xml.parse.FastText.STOP;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.ctc.wstx.dtd.DTDAttribute;
import com.ctc.wstx.dtd.DTDElement;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Escaper;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.Tape.EntityTexts;
import io.github.xmlsort.internal.xml.parse.BlockReader.Block;
import io.github.xmlsort.internal.xml.parse.TokenizerCheckpoint.Head;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/**
 * The part of a DTD that the fast tokenizer needs: the text of entities, and the defaults and types
 * of attributes. Without it, any document with a DTD would be left to the slower Woodstox. All
 * readers of a document share it.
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

  /**
   * Finds out what a DTD does to a reference or a tag by having Woodstox read it in a tiny
   * document. The fast tokenizer repeats the answers, and so needs no knowledge of DTDs that could
   * differ.
   */
  static final class DtdProbe {
    /** No DTD declares this element. */
    private static final String ROOT = "xmlsort.probe";

    private final OpenElements open = new OpenElements(TokenizerCheckpoint.START);
    private final WoodstoxTokenizer woodstox;

    DtdProbe(Head head, Doctype doctype, Leniency leniency) throws ParseException {
      woodstox = new WoodstoxTokenizer(open, head, doctype, leniency.follower(), 0);
    }

    /** Returns the tokens of a root with these attributes and this content, or null at an error. */
    @Nullable Tape read(String attributes, String content) {
      Tape tape = new Tape();
      tape.stored().write("<" + ROOT + " " + attributes + ">" + content + "</" + ROOT + ">");
      Block.pad(tape.stored());
      open.restart(TokenizerCheckpoint.START);
      woodstox.setExpansionDebt(0);
      try {
        woodstox.read(tape, true);
        return open.isAfterRoot() ? tape : null;
      } catch (ParseException e) {
        return null; // the error is reported when Woodstox meets it in the document
      }
    }
  }

  /**
   * The entities that the fast tokenizer can handle: those whose text has no markup, and those
   * declared in a DTD that was not read. Each is resolved by the {@link DtdProbe} when it is first
   * met, and then cached for all readers of the document.
   */
  static final class Entities implements EntityTexts {
    /** More than the named characters of HTML 4, which is what most documents take from outside. */
    private static final int EXPECTED_UNDECLARED = 500;

    /** Bounds the memory for names that are not declared, of which there can be any number. */
    private static final int LONGEST_NAME = 100;

    /** What it stands for in text and in an attribute. Null leaves such a reference to Woodstox. */
    private record Entity(@Nullable Bytes inText, @Nullable Bytes inAttribute) {
      @Nullable Bytes text(boolean isInAttribute) {
        return isInAttribute ? inAttribute : inText;
      }
    }

    private final NameCache<Entity> known;
    private final Set<String> declared;
    private final DtdProbe probe;
    private final EntityBudget budget;
    private volatile boolean sawUnknown;

    Entities(Doctype doctype, DtdProbe probe) {
      this.known = new NameCache<>(doctype.entities().size() + EXPECTED_UNDECLARED);
      this.declared = doctype.entities().keySet();
      this.probe = probe;
      this.budget = new EntityBudget(doctype.entities(), 0);
    }

    /** Steps over the reference at {@code at}, as the methods of {@link FastText} do. */
    int reference(byte[] bytes, int at, boolean inAttribute) {
      int end = FastText.name(bytes, at + 1);
      if (end == STOP || bytes[end] != ';' || end - at > LONGEST_NAME) {
        return STOP;
      }
      Entity entity = known.get(bytes, at + 1, end);
      if (entity == null) {
        entity = learn(bytes, at + 1, end);
      }
      return entity == null || entity.text(inAttribute) == null ? STOP : end + 1;
    }

    @Override
    public void append(byte[] name, int start, int end, boolean inAttribute, Bytes out) {
      Entity entity = Objects.requireNonNull(known.get(name, start, end));
      out.write(Objects.requireNonNull(entity.text(inAttribute)));
    }

    /** Tells whether any of them holds {@link Tape#UNKNOWN_ENTITY}. */
    boolean haveUnknown() {
      return sawUnknown;
    }

    /** Returns null if it is not added to the table. */
    private synchronized @Nullable Entity learn(byte[] bytes, int start, int end) {
      if (!known.hasRoomFor(bytes, start, end)) {
        return null;
      }
      String name = new String(bytes, start, end - start, UTF_8);
      String reference = "&" + name + ";";
      Entity entity =
          EntityBudget.pays(end - start + "&;".length(), budget.cost(name))
              ? new Entity(inText(reference), inAttribute(reference))
              : new Entity(null, null);
      // A lenient reader comes to accept an undeclared entity, once it has warned of the first.
      if (entity.inText() == null && !declared.contains(name)) {
        return null;
      }
      known.put(name, entity);
      return entity;
    }

    private @Nullable Bytes inText(String reference) {
      Tape tape = probe.read("", reference);
      if (tape == null || tape.count() != 3 || tape.kind(1) != Kind.TEXT) {
        return null;
      }
      Bytes text = new Bytes();
      tape.appendValue(1, text);
      sawUnknown |= tape.hasUnknownEntities();
      return text;
    }

    private @Nullable Bytes inAttribute(String reference) {
      Tape tape = probe.read("a='" + reference + "'", "");
      if (tape == null) {
        return null;
      }
      Bytes value = new Bytes();
      tape.content().appendValue(tape.content().attribute(tape.item(0), 0), value);
      sawUnknown |= tape.hasUnknownEntities();
      return value;
    }
  }

  /**
   * The attribute defaults and types that a DTD declares, in a form for the fast tokenizer. That
   * tokenizer can only point into the current block. So the defaults are written as {@code
   * name="value"} in an <i>appendix</i> behind each block, where it reads them like any other
   * attribute.
   */
  static final class AttributeLists {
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

    /**
     * Returns the list of the element whose name is at {@code [start, end)}, if that changes it.
     */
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
}
