package io.github.xmlsort.internal.key.schema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static javax.xml.XMLConstants.W3C_XML_SCHEMA_NS_URI;

import io.github.xmlsort.internal.io.BulkStreams;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.WorkingDirectory;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSInput;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Reads the files of a schema, and opens nothing but local files. The JDK's schema compiler goes
 * first, because it finds mistakes and their places; it has no public model to give.
 */
final class SchemaFiles extends DefaultHandler {
  private static final String FEATURES = "http://apache.org/xml/features/";

  /** Stands in for the W3C's xml.xsd, which many schemas import. It has only attributes. */
  private static final String XML_ATTRIBUTES =
      "<schema xmlns='http://www.w3.org/2001/XMLSchema'"
          + " targetNamespace='http://www.w3.org/XML/1998/namespace'>"
          + "<attribute name='lang'/><attribute name='space'/><attribute name='base'/>"
          + "<attribute name='id'/><attributeGroup name='specialAttrs'/></schema>";

  private final DocumentBuilder parser;
  private final Set<String> seen = new HashSet<>();
  private final List<Element> roots = new ArrayList<>();

  /** Why the file that the compiler asked for last cannot be had. It then says where it asked. */
  private @Nullable String missing;

  private SchemaFiles() throws ParserConfigurationException {
    DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
    factory.setAttribute(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    parser = factory.newDocumentBuilder();
    parser.setEntityResolver(this);
    parser.setErrorHandler(this);
  }

  /** Returns the root of each file, without its includes and imports, which come before it. */
  static List<Element> read(Path file) throws XmlSortException {
    try {
      SchemaFiles files = new SchemaFiles();
      Path path = file.toAbsolutePath().normalize();
      files.check(path);
      files.add(path, "");
      return files.roots;
    } catch (SAXParseException e) {
      String id = e.getSystemId();
      Path at = id != null && id.startsWith("file:") ? Path.of(URI.create(id)) : file;
      throw new XmlSortException(
          new Place(nameOf(at), e.getLineNumber(), e.getColumnNumber()),
          "cannot use the schema: " + Quoting.escaped(String.valueOf(e.getMessage())));
    } catch (IOException | SAXException | ParserConfigurationException e) {
      String reason = e instanceof IOException io ? Failures.reason(io) : e.getMessage();
      throw new XmlSortException(
          new Place(nameOf(file), 0, 0), "cannot read the schema: " + reason, e);
    }
  }

  static String nameOf(Path file) {
    return file.isAbsolute() ? WorkingDirectory.nameOf(file) : file.toString();
  }

  private void check(Path file) throws IOException, SAXException {
    SchemaFactory factory = SchemaFactory.newDefaultInstance();
    // Full checking would unroll each maxOccurs.
    factory.setFeature(FEATURES + "validation/schema-full-checking", false);
    factory.setFeature(FEATURES + "honour-all-schemaLocations", true);
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxOccurLimit", "0");
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
    factory.setErrorHandler(this);
    factory.setResourceResolver(
        (type, namespace, publicId, location, base) ->
            location == null ? null : resolve(type, namespace, location, base));
    InputStream in = new ByteArrayInputStream(Files.readAllBytes(file));
    factory.newSchema(new StreamSource(in, file.toUri().toString()));
  }

  private LSInput resolve(String type, @Nullable String namespace, String location, String base) {
    LSInput input = ((DOMImplementationLS) parser.getDOMImplementation()).createLSInput();
    boolean isSchema = type.equals(W3C_XML_SCHEMA_NS_URI);
    if (!isSchema || XMLConstants.XML_NS_URI.equals(namespace)) {
      input.setSystemId(isSchema ? "urn:xml" : "urn:dtd");
      input.setCharacterStream(new StringReader(isSchema ? XML_ATTRIBUTES : ""));
      return input;
    }
    try {
      Path file = locate(location, Path.of(URI.create(base)));
      input.setSystemId(file.toUri().toString());
      input.setByteStream(new ByteArrayInputStream(Files.readAllBytes(file)));
    } catch (IOException e) {
      missing = "cannot read " + location + ": " + Failures.reason(e);
      input.setSystemId("urn:missing");
      input.setByteStream(
          new BulkStreams.In() {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
              throw e;
            }
          });
    }
    return input;
  }

  /** In place of an address, takes the file of the same name beside the one that refers to it. */
  private static Path locate(String location, Path from) throws IOException {
    String path = location.strip().replace('\\', '/').replaceFirst("^file:(//)?(?=/[^/])", "");
    boolean isAddress = path.matches("([A-Za-z][-+.\\w]+:|//).*");
    if (isAddress) {
      path = path.replaceFirst("/*([?#].*)?$", "").replaceFirst(".*[/:]", "");
    } else if (path.matches("([^%]|%\\p{XDigit}{2})*+")) {
      path = URLDecoder.decode(path.replace("+", "%2B"), UTF_8);
    }
    try {
      Path file = from.resolveSibling(path).normalize();
      if (Files.isRegularFile(file)) {
        return file;
      }
      throw new IOException(
          (isAddress ? "no address is ever opened; put a copy at " : "there is no file ")
              + nameOf(file));
    } catch (InvalidPathException e) {
      throw new IOException("that is no name of a file", e);
    }
  }

  /** A file without a namespace of its own takes that of the one that includes it. */
  private void add(Path file, String includer) throws IOException, SAXException {
    Element root;
    try (InputStream in = Files.newInputStream(file)) {
      root = parser.parse(in, file.toUri().toString()).getDocumentElement();
    }
    if (!root.hasAttribute("targetNamespace") && !includer.isEmpty()) {
      root.setAttribute("targetNamespace", includer);
      if (root.getAttribute("xmlns").isEmpty()) {
        root.setAttributeNS(XMLConstants.XMLNS_ATTRIBUTE_NS_URI, "xmlns", includer);
      }
    }
    String namespace = root.getAttribute("targetNamespace");
    if (!seen.add(namespace + " " + file.toRealPath())) {
      return;
    }
    for (Element child : children(root)) {
      String kind = child.getLocalName();
      if (List.of("include", "import", "redefine").contains(kind)) {
        if (child.hasAttribute("schemaLocation")
            && !child.getAttribute("namespace").equals(XMLConstants.XML_NS_URI)) {
          Path other = locate(child.getAttribute("schemaLocation"), file);
          add(other, kind.equals("import") ? "" : namespace);
        }
        for (Element redefined : children(child)) {
          root.insertBefore(redefined, child);
        }
        root.removeChild(child);
      }
    }
    roots.add(root);
  }

  private static List<Element> children(Element parent) {
    List<Element> children = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element element) {
        children.add(element);
      }
    }
    return children;
  }

  /** A schema's DTD and external entities count as empty. */
  @Override
  public InputSource resolveEntity(@Nullable String publicId, String systemId) {
    return new InputSource(new StringReader(""));
  }

  @Override
  public void warning(SAXParseException e) throws SAXException {
    if (missing != null) {
      throw new SAXParseException(
          missing, null, e.getSystemId(), e.getLineNumber(), e.getColumnNumber());
    }
  }

  @Override
  public void error(SAXParseException e) throws SAXException {
    warning(e);
    // Sets of schemas often hold two copies of a file, which declare the same names.
    if (!String.valueOf(e.getMessage()).startsWith("sch-props-correct.2")) {
      throw e;
    }
  }
}
