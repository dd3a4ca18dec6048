package io.github.xmlsort.internal.xml.parse;

import com.ctc.wstx.dtd.DTDAttribute;
import com.ctc.wstx.dtd.DTDElement;
import com.ctc.wstx.dtd.DTDSubset;
import com.ctc.wstx.ent.EntityDecl;
import com.ctc.wstx.util.PrefixedName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a document's DOCTYPE declares, parsed once for all of its blocks. */
public final class Doctype {
  static final Doctype NONE = new Doctype(null, false, "", Set.of());

  private final @Nullable DTDSubset subset;
  private final boolean incomplete;
  private final String externalId;

  /** The {@code xmlns} attributes that have another type than CDATA, each after its element. */
  private final Set<List<String>> typedNamespaces;

  private final Map<String, List<PrefixedName>> prefixedDefaults = new HashMap<>();

  Doctype(
      @Nullable DTDSubset subset,
      boolean incomplete,
      String externalId,
      Set<List<String>> typedNamespaces) {
    this.typedNamespaces = typedNamespaces;
    this.subset = subset;
    this.incomplete = incomplete;
    this.externalId = externalId;
    for (DTDElement element : elements()) {
      for (DTDAttribute attribute : attributesOf(element)) {
        PrefixedName name = attribute.getName();
        if (attribute.hasDefaultValue() && name.getPrefix() != null) {
          String owner = element.getName().toString();
          prefixedDefaults.computeIfAbsent(owner, unused -> new ArrayList<>()).add(name);
        }
      }
    }
  }

  public Map<String, EntityDecl> entities() {
    return subset == null || subset.getGeneralEntityMap() == null
        ? Map.of()
        : subset.getGeneralEntityMap();
  }

  public Collection<DTDElement> elements() {
    return subset == null || subset.getElementMap() == null
        ? List.of()
        : subset.getElementMap().values();
  }

  static Collection<DTDAttribute> attributesOf(DTDElement element) {
    return element.getAttributes() == null ? List.of() : element.getAttributes().values();
  }

  /** Returns the system identifier of the external DTD, or empty text. */
  public String externalId() {
    return externalId;
  }

  /** Tells whether entities may be declared somewhere that was not read. */
  public boolean isIncomplete() {
    return incomplete;
  }

  @Nullable DTDSubset subset() {
    return subset;
  }

  /** Returns the element's attributes that have both a prefix and a default. */
  List<PrefixedName> prefixedDefaults(String element) {
    return prefixedDefaults.getOrDefault(element, List.of());
  }

  boolean hasTypedNamespaces() {
    return !typedNamespaces.isEmpty();
  }

  boolean isTypedNamespace(String element, String attribute) {
    return typedNamespaces.contains(List.of(element, attribute));
  }

  /** Tells whether the text of any entity holds this. */
  boolean hasInEntities(String text) {
    for (EntityDecl entity : entities().values()) {
      if (!entity.isExternal() && entity.getReplacementText().contains(text)) {
        return true;
      }
    }
    return false;
  }
}
