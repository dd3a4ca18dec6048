package io.github.xmlsort.internal.key.schema;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.io.Libraries;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.nio.file.Path;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/** An XML Schema, which is read when a document first needs it. Thread-safe. */
public final class Schema {
  private final Path file;
  private volatile @Nullable Components components;

  public Schema(Path file) {
    this.file = file;
  }

  /** Returns what to call it in a message. */
  public String name() {
    return SchemaFiles.nameOf(file);
  }

  /** Reads it and all that it includes, unless that has been done. */
  public synchronized void load() throws XmlSortException {
    if (components != null) {
      return;
    }
    try {
      components = new Components(SchemaFiles.read(file));
    } catch (NoClassDefFoundError e) {
      throw new XmlSortException(
          new Place(name(), 0, 0),
          "a schema needs the library org.apache.ws.xmlschema:xmlschema-core; "
              + Libraries.howToAdd("xmlschema.core"),
          e);
    }
  }

  /** Returns the model of a global element, or null if there is none of that name. */
  public @Nullable ContentModel element(QName name) {
    return requireNonNull(components).ofElement(name);
  }

  /** Returns the model of a type, or null if there is none of that name. */
  public @Nullable ContentModel type(QName name) {
    return requireNonNull(components).ofType(name);
  }
}
