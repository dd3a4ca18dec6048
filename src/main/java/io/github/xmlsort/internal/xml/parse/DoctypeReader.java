package io.github.xmlsort.internal.xml.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ctc.wstx.dtd.DTDSubset;
import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.error.Failures;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamLocation2;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;

/** Has Woodstox parse a DOCTYPE, with the user's own file, if any, as its external part. */
final class DoctypeReader {
  /** Attribute defaults are expanded as they are read, and Woodstox can limit only how often. */
  static final long MAX_EXPANDED_LENGTH = 5_000_000;

  private static final long MIN_EXPANSIONS = 20;

  private final Head head;
  private final @Nullable Path dtdFile;

  DoctypeReader(Head head, @Nullable Path dtdFile) {
    this.head = head;
    this.dtdFile = dtdFile;
  }

  /** Returns what holds for a document as long as it shows no DOCTYPE. */
  Doctype withoutDoctype() throws IOException {
    return dtdFile == null
        ? Doctype.NONE
        : new Doctype(parseWith(dtdFile, padded(new byte[] {'>'}, 1), false), false, "");
  }

  /** Reads the DOCTYPE at {@code [0, end)} of a block, which the scanner has just passed over. */
  Doctype read(byte[] block, int end, MarkupScanner scanner) throws IOException {
    Bytes doctype = padded(block, end);
    String systemId = hideSystemId(doctype);
    boolean incomplete = !head.isStandalone() && (systemId != null || scanner.sawParameterEntity());
    DTDSubset subset = parseAlone(doctype, scanner.longestLiteral(), incomplete);
    if (dtdFile != null) {
      subset = parseWith(dtdFile, doctype, incomplete);
    }
    return new Doctype(subset, incomplete, systemId == null ? "" : systemId);
  }

  private @Nullable DTDSubset parseAlone(Bytes doctype, int longestLiteral, boolean incomplete)
      throws ParseException {
    Woodstox woodstox = new Woodstox();
    if (incomplete) {
      woodstox.config().setUndeclaredEntityResolver(new DefaultEntities(Map.of(), doctype));
    }
    long expansions = Math.max(MIN_EXPANSIONS, MAX_EXPANDED_LENGTH / longestLiteral);
    woodstox.config().setMaxEntityCount(expansions);
    BlockText text = new BlockText(head.declaration(), doctype, 0, head.isXml11(), true);
    try {
      return parse(woodstox, text);
    } catch (XMLStreamException e) {
      throw ErrorTranslator.fault(e, text, 0, doctype.length());
    }
  }

  private @Nullable DTDSubset parseWith(Path file, Bytes doctype, boolean incomplete)
      throws IOException {
    byte[] external = readDtdFile(file);
    if (!incomplete) {
      return parseWith(file, external, doctype, null);
    }
    Bytes[] sources = {doctype, padded(external, external.length)};
    DefaultEntities unknown = new DefaultEntities(Map.of(), sources);
    DTDSubset subset = parseWith(file, external, doctype, unknown);
    if (!unknown.wasUsed()) {
      return subset;
    }
    // The DOCTYPE is read before the file, so its defaults get the file's entities in a second go.
    DefaultEntities known = new DefaultEntities(new Doctype(subset, true, "").entities(), sources);
    return parseWith(file, external, doctype, known);
  }

  /** The DOCTYPE is known to be well-formed by itself, so any error is the file's. */
  private @Nullable DTDSubset parseWith(
      Path file, byte[] external, Bytes doctype, @Nullable DefaultEntities undeclared)
      throws IOException {
    Woodstox woodstox = new Woodstox();
    woodstox.config().setUndeclaredEntityResolver(undeclared);
    // The external part is asked for without a name; its parameter entities have names.
    woodstox
        .config()
        .setDtdResolver(
            (publicId, systemId, base, name) ->
                name == null ? new ByteArrayInputStream(external) : "");
    String lead = head.declaration() + "<!DOCTYPE x SYSTEM 'x'";
    try {
      return parse(
          woodstox, new BlockText(lead, doctype, endOfExternalId(doctype), head.isXml11(), true));
    } catch (XMLStreamException e) {
      throw ConflictMarkers.explain(external, placeIn(file, e.getLocation()), e);
    }
  }

  private static @Nullable DTDSubset parse(Woodstox woodstox, BlockText text)
      throws XMLStreamException {
    XMLStreamReader2 reader = woodstox.read(text);
    try {
      reader.next();
      return (DTDSubset) reader.getDTDInfo().getProcessedDTD();
    } catch (RuntimeException e) {
      // Woodstox trips while tidying up after a failure inside an entity, and loses that failure.
      throw new XMLStreamException(
          "an entity in the DOCTYPE is wrong, or expands without bounds", e);
    }
  }

  /** Of the nested sources, the file is the one directly below the document. */
  private static Place placeIn(Path file, @Nullable Location location) {
    Location at = location;
    while (at instanceof XMLStreamLocation2 nested && nested.getContext() != null) {
      if (nested.getContext().getContext() == null) {
        return new Place(file.toString(), nested.getLineNumber(), nested.getColumnNumber());
      }
      at = nested.getContext();
    }
    return new Place(file.toString(), 0, 0);
  }

  private static byte[] readDtdFile(Path file) throws XmlSortException {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      Place place = new Place(file.toString(), 0, 0);
      throw new XmlSortException(place, "cannot read this DTD: " + Failures.reason(e), e);
    }
  }

  /**
   * Returns the system identifier and writes letters over it. Woodstox makes a URL of it even
   * though nothing is opened, and fails on one such as {@code classpath:my.dtd}.
   */
  private static @Nullable String hideSystemId(Bytes doctype) {
    byte[] bytes = doctype.array();
    int close = endOfExternalId(doctype) - 1;
    while (close > 0 && bytes[close] != '"' && bytes[close] != '\'') {
      close--;
    }
    int open = close - 1;
    while (open > 0 && bytes[open] != bytes[close]) {
      open--;
    }
    if (open <= 0) {
      return null;
    }
    String systemId = new String(bytes, open + 1, close - open - 1, UTF_8);
    for (int at = open + 1; at < close; at++) {
      bytes[at] = bytes[at] >= ' ' ? (byte) 'x' : bytes[at];
    }
    return systemId;
  }

  /** Returns the place of the {@code [} or {@code >} after the name and any identifiers. */
  private static int endOfExternalId(Bytes doctype) {
    byte[] bytes = doctype.array();
    byte quote = 0;
    int at = 0;
    for (; at < doctype.length() && (quote != 0 || (bytes[at] != '[' && bytes[at] != '>')); at++) {
      if (bytes[at] == quote) {
        quote = 0;
      } else if (quote == 0 && (bytes[at] == '"' || bytes[at] == '\'')) {
        quote = bytes[at];
      }
    }
    return at;
  }

  private static Bytes padded(byte[] block, int end) {
    Bytes copy = new Bytes();
    copy.write(block, 0, end);
    Block.pad(copy);
    return copy;
  }
}
