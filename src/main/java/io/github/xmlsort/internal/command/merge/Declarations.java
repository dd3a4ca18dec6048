package io.github.xmlsort.internal.command.merge;

import com.ctc.wstx.dtd.DTDAttribute;
import com.ctc.wstx.dtd.DTDElement;
import com.ctc.wstx.ent.EntityDecl;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.xml.MarkupScanner;
import io.github.xmlsort.internal.xml.References;
import io.github.xmlsort.internal.xml.parse.Doctype;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.validation.ValidationContext;
import org.jspecify.annotations.Nullable;

/**
 * The declarations of an input's DTD that affect the meaning of its records: entities, attribute
 * defaults and attribute types. The output has only the host's DTD, so a record that uses an entity
 * is refused if the host defines it otherwise.
 */
final class Declarations {
  private static final String CURE =
      "; give the files the same DOCTYPE, or expand it first, as 'xmllint --noent --dtdattr --dropdtd' does";

  private final Doctype doctype;
  private final DoctypeText text;

  /** By {@link #attribute}. */
  private final Map<String, String> defaults = new TreeMap<>();

  /** The attributes whose values a parser trims, because their type is not CDATA. */
  private final Set<String> trimmed = new HashSet<>();

  private final Set<String> elementsWithNamespaceDefaults = new HashSet<>();

  private boolean hasPrefixInDefaults;

  Declarations(Doctype doctype, DoctypeText text) throws IOException {
    this.doctype = doctype;
    this.text = text;
    for (DTDElement element : doctype.elements()) {
      String name = element.getName().toString();
      if (element.hasNsDefaults()) {
        elementsWithNamespaceDefaults.add(name);
      }
      if (element.getAttributes() != null) {
        for (DTDAttribute attribute : element.getAttributes().values()) {
          add(attribute(name, attribute.getName().toString()), attribute);
        }
      }
    }
  }

  /** Returns the key for an element's attribute, such as {@code p/@id}. */
  static String attribute(String element, String attribute) {
    return element + "/@" + attribute;
  }

  /** Tells whether an attribute default may use a prefix that is not written in the record. */
  boolean hasPrefixInDefaults() {
    return hasPrefixInDefaults;
  }

  boolean declaresNamespacesOn(String element) {
    return elementsWithNamespaceDefaults.contains(element);
  }

  /** Tells whether a record may refer to any but the predefined entities. */
  boolean hasEntities() {
    return doctype.isIncomplete() || !doctype.entities().isEmpty();
  }

  /** Returns the attributes that only one of the two has a parser trim. */
  Set<String> trimmedUnlike(Declarations other) {
    Set<String> unlike = new HashSet<>(trimmed);
    unlike.addAll(other.trimmed);
    unlike.removeIf(name -> trimmed.contains(name) && other.trimmed.contains(name));
    return unlike;
  }

  /** Refuses an entity that the two define differently, and any difference in the defaults. */
  void requireLike(RecordOrigin host, Place place) throws XmlSortException {
    Declarations theirs = host.declarations();
    for (EntityDecl mine : new TreeMap<>(doctype.entities()).values()) {
      EntityDecl other = theirs.doctype.entities().get(mine.getName());
      // An unparsed entity is named in attribute values, where no reference gives it away.
      if (other == null ? !mine.isParsed() : !meaning(mine).equals(meaning(other))) {
        throw differs("the entity " + Quoting.shown(mine.getName()), host, place);
      }
    }
    Set<String> names = new TreeSet<>(defaults.keySet());
    names.addAll(theirs.defaults.keySet());
    for (String name : names) {
      if (!Objects.equals(defaults.get(name), theirs.defaults.get(name))) {
        throw differs("the default of the attribute " + Quoting.shown(name), host, place);
      }
    }
    boolean alike =
        elementsWithNamespaceDefaults.equals(theirs.elementsWithNamespaceDefaults)
            && text.namespaceDefaults.equals(theirs.text.namespaceDefaults)
            && text.parameters.equals(theirs.text.parameters);
    if (!alike
        && !(elementsWithNamespaceDefaults.isEmpty()
            && theirs.elementsWithNamespaceDefaults.isEmpty())) {
      throw differs("the default of an xmlns attribute", host, place);
    }
  }

  /**
   * Returns an entity that the host lacks and that a reference to this one needs, or null. Those in
   * {@code checked} are passed over, and more are added to it.
   */
  @Nullable String missingFrom(Declarations host, String name, Set<String> checked) {
    ArrayDeque<String> waiting = new ArrayDeque<>(List.of(name));
    while (!waiting.isEmpty()) {
      String next = waiting.removeFirst();
      if (References.needsDeclaration(next) && checked.add(next)) {
        EntityDecl mine = doctype.entities().get(next);
        if (!isAlsoIn(host, mine, host.doctype.entities().get(next))) {
          return next;
        }
        if (mine != null && !mine.isExternal()) {
          addReferences(mine.getReplacementText(), waiting);
        }
      }
    }
    return null;
  }

  static XmlSortException differs(String what, RecordOrigin host, Place place) {
    return new XmlSortException(
        place,
        what
            + " is not declared as in "
            + host.file()
            + ", so records would change their meaning"
            + CURE);
  }

  /** An entity from an external DTD is the same only if both documents name the same DTD. */
  private boolean isAlsoIn(
      Declarations host, @Nullable EntityDecl mine, @Nullable EntityDecl theirs) {
    if ((mine == null) != (theirs == null)) {
      return false;
    }
    return (theirs != null && !theirs.wasDeclaredExternally())
        || (doctype.isIncomplete() == host.doctype.isIncomplete()
            && doctype.externalId().equals(host.doctype.externalId())
            && text.parameters.equals(host.text.parameters));
  }

  private static void addReferences(String text, ArrayDeque<String> names) {
    MarkupScanner scanner = MarkupScanner.of(text);
    int end = scanner.limit();
    for (int at = scanner.nextReference(0, end);
        at < end;
        at = scanner.nextReference(at + 1, end)) {
      names.add(scanner.referenceName(at));
    }
  }

  private static List<@Nullable String> meaning(EntityDecl entity) {
    return entity.isExternal()
        ? Arrays.asList(entity.getSystemId(), entity.getPublicId(), entity.getNotationName())
        : Arrays.asList(entity.getReplacementText());
  }

  private void add(String name, DTDAttribute attribute) throws IOException {
    if (attribute.getValueType() != DTDAttribute.TYPE_CDATA) {
      trimmed.add(name);
    }
    if (attribute.hasDefaultValue()) {
      try {
        String value = attribute.getDefaultValue(ignoringContext(), null);
        defaults.put(name, value);
        hasPrefixInDefaults |= (attribute.getName() + value).contains(":");
      } catch (XMLStreamException e) {
        throw new IOException("cannot read the default of the attribute " + Quoting.shown(name), e);
      }
    }
  }

  /** Ignores what Woodstox reports: that a default holds an entity from a DTD that was not read. */
  private static ValidationContext ignoringContext() {
    return (ValidationContext)
        Proxy.newProxyInstance(
            ValidationContext.class.getClassLoader(),
            new Class<?>[] {ValidationContext.class},
            (proxy, method, arguments) -> null);
  }

  /**
   * The parts of a DOCTYPE that the parser does not report, such as comments and parameter
   * entities. They are taken from its text, so that those of two inputs can be compared.
   */
  static final class DoctypeText {
    private static final String PART_STARTS = "<%";
    private static final Pattern SPACES = Pattern.compile("[\\x00- ]+");

    private final List<String> remarks = new ArrayList<>();

    /** The declarations of parameter entities and the references to them. */
    private final List<String> parameters = new ArrayList<>();

    /** The declarations that may give an element a namespace declaration by default. */
    private final Set<String> namespaceDefaults = new HashSet<>();

    DoctypeText(String doctype) {
      MarkupScanner scanner = MarkupScanner.of(doctype);
      int at = scanner.findUnquoted(1, PART_STARTS);
      while (at < scanner.limit()) {
        int end = scanner.subsetPartEnd(at);
        classify(collapsed(scanner.text(at, end)));
        at = scanner.findUnquoted(end, PART_STARTS);
      }
    }

    /** Returns its comments and processing instructions. */
    List<String> remarks() {
      return remarks;
    }

    /** Trims the text, and makes each run of white space one space. */
    static String collapsed(String text) {
      return SPACES.matcher(text.trim()).replaceAll(" ");
    }

    private void classify(String part) {
      if (part.startsWith("<!--") || part.startsWith("<?")) {
        remarks.add(part);
      } else if (part.startsWith("%") || part.startsWith("<!ENTITY % ")) {
        parameters.add(part);
      } else if (part.startsWith("<!ATTLIST") && part.contains(" xmlns")) {
        namespaceDefaults.add(part.replace('\'', '"'));
      }
    }
  }
}
