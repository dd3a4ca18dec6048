package io.github.xmlsort.internal.key.schema;

import static java.util.Objects.requireNonNull;
import static javax.xml.XMLConstants.W3C_XML_SCHEMA_NS_URI;

import io.github.xmlsort.internal.key.schema.ContentModel.Compositor;
import io.github.xmlsort.internal.key.schema.ContentModel.Particle;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import javax.xml.namespace.QName;
import org.apache.ws.commons.schema.XmlSchema;
import org.apache.ws.commons.schema.XmlSchemaAll;
import org.apache.ws.commons.schema.XmlSchemaAny;
import org.apache.ws.commons.schema.XmlSchemaChoice;
import org.apache.ws.commons.schema.XmlSchemaCollection;
import org.apache.ws.commons.schema.XmlSchemaComplexContent;
import org.apache.ws.commons.schema.XmlSchemaComplexContentExtension;
import org.apache.ws.commons.schema.XmlSchemaComplexContentRestriction;
import org.apache.ws.commons.schema.XmlSchemaComplexType;
import org.apache.ws.commons.schema.XmlSchemaContentProcessing;
import org.apache.ws.commons.schema.XmlSchemaElement;
import org.apache.ws.commons.schema.XmlSchemaException;
import org.apache.ws.commons.schema.XmlSchemaGroup;
import org.apache.ws.commons.schema.XmlSchemaGroupRef;
import org.apache.ws.commons.schema.XmlSchemaParticle;
import org.apache.ws.commons.schema.XmlSchemaSequence;
import org.apache.ws.commons.schema.XmlSchemaType;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/**
 * The global elements, types and groups of a schema as Apache XmlSchema reads them, and the only
 * class that needs that library. A type is compiled when a document first uses it.
 */
final class Components {
  private final Map<QName, XmlSchemaElement> elements = new HashMap<>();
  private final Map<QName, XmlSchemaType> types = new HashMap<>();
  private final Map<QName, XmlSchemaGroup> groups = new HashMap<>();
  private final Map<QName, List<XmlSchemaElement>> substitutes = new HashMap<>();
  private final IdentityHashMap<XmlSchemaType, ContentModel> models = new IdentityHashMap<>();

  /** What each type or group took the place of. In a redefinition, its own name means that. */
  private final IdentityHashMap<Object, Object> originals = new IdentityHashMap<>();

  Components(List<Element> roots) throws XmlSortException {
    for (Element root : roots) {
      try {
        XmlSchema schema = new XmlSchemaCollection().read(root);
        elements.putAll(schema.getElements());
        schema.getSchemaTypes().forEach((name, t) -> originals.put(t, types.put(name, t)));
        schema.getGroups().forEach((name, g) -> originals.put(g, groups.put(name, g)));
      } catch (XmlSchemaException | IllegalArgumentException | IllegalStateException e) {
        Path file = Path.of(URI.create(root.getOwnerDocument().getDocumentURI()));
        throw new XmlSortException(
            new Place(SchemaFiles.nameOf(file), 0, 0), "cannot use the schema: " + e.getMessage());
      }
    }
    for (XmlSchemaElement element : elements.values()) {
      QName head = element.getSubstitutionGroup();
      if (head != null) {
        substitutes.computeIfAbsent(head, name -> new ArrayList<>()).add(element);
      }
    }
  }

  @Nullable ContentModel ofElement(QName name) {
    XmlSchemaElement element = elements.get(name);
    return element == null ? null : of(element);
  }

  @Nullable ContentModel ofType(QName name) {
    if (name.getNamespaceURI().equals(W3C_XML_SCHEMA_NS_URI) && !types.containsKey(name)) {
      return name.getLocalPart().equals("anyType") ? ContentModel.ANY : ContentModel.EMPTY;
    }
    XmlSchemaType type = types.get(name);
    return type == null ? null : of(type);
  }

  private ContentModel of(XmlSchemaElement element) {
    QName head = element.getSubstitutionGroup();
    ContentModel model;
    if (element.getSchemaTypeName() != null) {
      model = ofType(element.getSchemaTypeName());
    } else if (element.getSchemaType() != null) {
      model = of(element.getSchemaType());
    } else {
      model = head == null ? null : ofElement(head);
    }
    return model == null ? ContentModel.ANY : model;
  }

  private synchronized ContentModel of(XmlSchemaType type) {
    ContentModel model = models.get(type);
    if (model == null) {
      model = type instanceof XmlSchemaComplexType complex ? compile(complex) : ContentModel.EMPTY;
      models.put(type, model);
    }
    return model;
  }

  private ContentModel compile(XmlSchemaComplexType type) {
    if (!(type.getContentModel() instanceof XmlSchemaComplexContent content)) {
      return new ContentModel(particle(type.getParticle(), null), type.isMixed());
    }
    boolean mixed = type.isMixed() || content.isMixed();
    if (content.getContent() instanceof XmlSchemaComplexContentExtension extension) {
      QName name = extension.getBaseTypeName();
      ContentModel base =
          name.equals(type.getQName()) && originals.get(type) instanceof XmlSchemaType original
              ? of(original)
              : requireNonNull(ofType(name));
      List<Particle> both = List.of(base.particle, particle(extension.getParticle(), null));
      return new ContentModel(
          new ContentModel.Group(Compositor.SEQUENCE, both, 1, 1), mixed || base.isMixed());
    }
    var restriction = (XmlSchemaComplexContentRestriction) content.getContent();
    return new ContentModel(particle(restriction.getParticle(), null), mixed);
  }

  private Particle particle(@Nullable Object item, @Nullable XmlSchemaGroup within) {
    if (!(item instanceof XmlSchemaParticle particle) || particle.getMaxOccurs() == 0) {
      return ContentModel.EMPTY.particle;
    }
    long min = Math.min(particle.getMinOccurs(), Integer.MAX_VALUE);
    long max = particle.getMaxOccurs();
    if (item instanceof XmlSchemaElement element) {
      Map<QName, Supplier<ContentModel>> names = new HashMap<>();
      QName target = element.getRef().getTargetQName();
      addNames(target == null ? element : requireNonNull(elements.get(target)), names);
      return new ContentModel.Elements(names, min, max);
    } else if (item instanceof XmlSchemaAny any) {
      return wildcard(any, min, max);
    } else if (item instanceof XmlSchemaGroupRef reference) {
      XmlSchemaGroup group = groups.get(reference.getRefName());
      if (within != null && reference.getRefName().equals(within.getQName())) {
        group = (XmlSchemaGroup) originals.get(within);
      }
      Particle content = particle(requireNonNull(group).getParticle(), group);
      return new ContentModel.Group(Compositor.SEQUENCE, List.of(content), min, max);
    } else if (item instanceof XmlSchemaSequence sequence) {
      return new ContentModel.Group(
          Compositor.SEQUENCE, all(sequence.getItems(), within), min, max);
    } else if (item instanceof XmlSchemaChoice choice) {
      return new ContentModel.Group(Compositor.CHOICE, all(choice.getItems(), within), min, max);
    }
    List<Particle> inAnyOrder = all(((XmlSchemaAll) item).getItems(), within);
    return new ContentModel.Group(Compositor.CHOICE, inAnyOrder, 0, Long.MAX_VALUE);
  }

  private List<Particle> all(List<?> items, @Nullable XmlSchemaGroup within) {
    return items.stream().map(item -> particle(item, within)).toList();
  }

  private void addNames(XmlSchemaElement element, Map<QName, Supplier<ContentModel>> names) {
    // The library wrongly applies elementFormDefault to global elements too.
    QName name = element.isTopLevel() ? element.getQName() : element.getWireName();
    if (names.put(name, () -> of(element)) == null && element.isTopLevel()) {
      for (XmlSchemaElement member : substitutes.getOrDefault(name, List.of())) {
        addNames(member, names);
      }
    }
  }

  private static Particle wildcard(XmlSchemaAny any, long min, long max) {
    String own = Objects.requireNonNullElse(any.getTargetNamespace(), "");
    String text = Objects.requireNonNullElse(any.getNamespace(), "##any").strip();
    Set<String> listed = new HashSet<>();
    for (String word : text.split("\\s+", -1)) {
      switch (word) {
        case "##any", "" -> {}
        case "##other" -> listed.addAll(List.of(own, ""));
        case "##local" -> listed.add("");
        case "##targetNamespace" -> listed.add(own);
        default -> listed.add(word);
      }
    }
    boolean excludes = text.equals("##any") || text.equals("##other");
    boolean skips = any.getProcessContent() == XmlSchemaContentProcessing.SKIP;
    return new ContentModel.Wildcard(listed, excludes, skips, min, max);
  }
}
